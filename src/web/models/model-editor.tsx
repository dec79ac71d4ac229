import { autocompletion, closeBrackets, type CompletionContext } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { yaml } from '@codemirror/lang-yaml';
import { defaultHighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { lintGutter, setDiagnostics } from '@codemirror/lint';
import type { Text } from '@codemirror/state';
import { EditorView, keymap, lineNumbers } from '@codemirror/view';
import { useEffect, useRef } from 'react';
import type { Fault } from '../../core/errors.js';
import type { Keywords } from '../../core/schema/json-schema.js';
import { useGet } from '../api/use-load.js';
import { suggestionsAt } from './completion.js';
import type { Side } from './roles.js';

interface Props {
  text: string;
  onChange: (text: string) => void;
  /** Those of this text that are in the model file. Omitted: it has not been checked yet. */
  faults?: Fault[];
  columns: Record<Side, string[]>;
}

function lineOf(document: Text, { place = '' }: Fault) {
  const [, number] = /^line (\d+)/.exec(place) ?? [];
  return number === undefined ? undefined : document.line(Math.min(Number(number), document.lines));
}

/** The model file itself. It is a module of its own, since the editor is large and few pages need it. */
export default function ModelEditor({ text, onChange, faults, columns }: Props) {
  const holder = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(undefined);
  const schema: Keywords | undefined = useGet('GET /v1/models/schema').value;
  const latest = useRef({ text, onChange, schema, columns });
  useEffect(() => void (latest.current = { text, onChange, schema, columns }));

  useEffect(() => {
    function complete(context: CompletionContext) {
      const { from } = context.matchBefore(/[\p{L}\d_]*/u)!;
      if (from === context.pos && !context.explicit) return null;
      const { schema = {}, columns } = latest.current;
      const to = context.state.wordAt(context.pos)?.to ?? context.pos;
      return { from, options: suggestionsAt(context.state.doc.toString(), from, to, schema, columns) };
    }
    const editor = new EditorView({
      parent: holder.current!,
      doc: latest.current.text,
      extensions: [
        lineNumbers(),
        lintGutter(),
        history(),
        closeBrackets(),
        yaml(),
        syntaxHighlighting(defaultHighlightStyle),
        autocompletion({ override: [complete], icons: false }),
        keymap.of([...defaultKeymap, ...historyKeymap]),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ 'aria-label': 'Model file' }),
        EditorView.updateListener.of(({ docChanged, state }) => {
          if (docChanged) latest.current.onChange(state.doc.toString());
        }),
      ],
    });
    view.current = editor;
    return () => editor.destroy();
  }, []);

  useEffect(() => {
    const editor = view.current;
    if (!editor || !faults) return;
    const diagnostics = faults.flatMap((fault) => {
      const line = lineOf(editor.state.doc, fault);
      if (!line) return [];
      const from = line.from + Math.max(0, line.text.search(/\S/));
      return { from, to: line.to, severity: 'error' as const, message: fault.message };
    });
    editor.dispatch(setDiagnostics(editor.state, diagnostics));
  }, [faults]);

  return <div ref={holder} className="editor" />;
}
