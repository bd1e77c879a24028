const ENTITIES = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** As the platform reads an element: without the white space at its ends. */
const textOf = (xml: string) => xml.trim().replace(/&(\w+);/g, (_, name) => ENTITIES[name]);

/** The query of an archive, and its files by the paths that their modules and names give. */
export function unpack(xml: string) {
  const [, queryFile, query] = /^<Archive.*?<Query originalFilename="(.*?)">(.*?)<\/Query>/s.exec(xml);
  const files: Record<string, string> = {};
  for (const [, module, body] of xml.matchAll(/<Module key=".*?" name="(.*?)">(.*?)<\/Module>/gs)) {
    for (const [, name, text] of body.matchAll(/<Attribute key=".*?" name="(.*?)".*?>(.*?)<\/Attribute>/gs)) {
      files[`${[...module.split('.'), name].filter(Boolean).join('/')}.ecl`] = textOf(text);
    }
  }
  return { queryFile, query: textOf(query), files };
}
