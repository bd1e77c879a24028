/** The words that the platform's compiler keeps for itself. Few are refused here, but a layout should suit both. */
const KEYWORDS = new Set(
  `abs acos after aggregate algorithm all allnodes and any apply as ascii asin assert asstring atan atan2 atmost
  ave backup before best between big_endian bitfield bitmap blob bloom bnot build buildindex cardinality case
  catch checkpoint choose choosen choosesets cluster clustersize cogroup combine compressed const correlation cos
  cosh count counter covariance critical cron csv dataset dedup default define denormalize deprecated desc descend
  dictionary distribute distributed distribution div dynamic ebcdic eclagent eclcrc else elseif elsif embed
  embedded encoding encrypt encrypted end endembed endmacro enth enum error escape evaluate event eventextra
  eventname except exclusive exists exp expire export extend fail failcode failmessage failure false feature fetch
  few fileposition filtered first fixed flat format formencoded forward from fromjson fromunicode fromxml full
  function functionmacro getenv getsecret global graph group groupby grouped guard hash hash32 hash64 hashcrc
  hashmd5 having heading hint httpcall httpheader if ifblock iff ignore implements import in independent index
  inline inner interface internal intformat isnull isvalid iterate join joined json keep keydiff keyed keypatch
  keyunicode label labeled labelled last left length lengthsize library likely limit linkcounted literal
  little_endian ln loadxml local locale localfileposition log logicalfilename lookup loop lzw macro many map
  matched matchlength matchposition matchrow matchtext matchunicode matchutf8 max maxcount maxlength maxsize merge
  mergejoin min module mofn multiple named namespace noboundcheck nocase nocombine noconst nofold nohoist nolocal
  nonempty nooverwrite normalize noroot noscan nosort not nothor notify notrim noxpath of omitted once onfail only
  onwarning opt or ordered out outer output overwrite packed parallel parse partition pattern penalty persist
  physicalfilename pipe plane power prefetch preload priority private probability process project proxyaddress
  pull pulled quantile queue quote random range rank ranked realformat record recordof recordset recovery refresh
  regexextract regexfind regexfindset regexreplace regroup rejected relationship remote repeat response restricted
  retry return right rollup round roundup row rowdiff rows rowset rule sample scan score section self separator
  sequential service set shared sin single sinh size_t sizeof skew skip smart soapaction soapcall sort sorted sql
  sqrt stable stepped stored streamed subsort success sum swapped table tan tanh terminator then thisnode thor
  threshold timelimit timeout tojson token topn tounicode toxml trace transfer transform trim true truncate type
  typeof uncompressed ungroup unicodeorder unlikely unordered unsorted unstable update use validate variance
  virtual volatile wait warning when which whitespace whole width wild within workunit xml xmldecode xmldefault
  xmlencode xmlns xmlproject xmltext xmlunicode xpath`.split(/\s+/),
);

const TYPE_NAME =
  /^(?:boolean|utf8(?:_\w+)?|(?:integer|unsigned|real|data|bitfield|(?:var|q|e)?string)\d*|u?decimal\d*(?:_\d+)?|(?:var)?unicode(?:\d*|_\w+))$/;

export function isKeyword(name: string): boolean {
  return KEYWORDS.has(name) || TYPE_NAME.test(name);
}
