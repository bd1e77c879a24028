import { language } from '@codemirror/language';
import { Compartment, type Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { EditorExtensionRegistry, type IEditorExtensionRegistry } from '@jupyterlab/codemirror';

/** Gives an extension to the editors of ECL alone, with a switch among CodeMirror's settings that is on at first. */
export function addEclSetting(
  registry: IEditorExtensionRegistry,
  { name, title }: { readonly name: string; readonly title: string },
  extension: Extension,
): void {
  registry.addExtension({
    name,
    default: true,
    schema: { type: 'boolean', title },
    factory: () => EditorExtensionRegistry.createConditionalExtension(whileEcl(extension)),
  });
}

/** An editor is given its language after it is made, and another whenever its kernel or its file's name changes. */
function whileEcl(extension: Extension): Extension {
  const slot = new Compartment();
  const following = EditorView.updateListener.of(({ view }) => {
    const isEcl = view.state.facet(language)?.name === 'ecl';
    if (isEcl !== (slot.get(view.state) === extension))
      view.dispatch({ effects: slot.reconfigure(isEcl ? extension : []) });
  });
  return [slot.of([]), following];
}
