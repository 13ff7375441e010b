// The CodeMirror editor. Its colours and its errors both come from nualgol itself.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { lintGutter, setDiagnostics } from "@codemirror/lint";
import { EditorState, StateEffect, StateField } from "@codemirror/state";
import {
  Decoration,
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from "@codemirror/view";

/** @type {import("@codemirror/state").StateEffectType<[number, number, string][]>} */
const recolour = StateEffect.define();

const colours = StateField.define({
  create: () => Decoration.none,
  update(old, { changes, effects }) {
    const stretches = effects.find((effect) => effect.is(recolour))?.value;
    if (!stretches) return old.map(changes);
    return Decoration.set(
      stretches.map(([from, to, style]) => Decoration.mark({ class: style }).range(from, to)),
    );
  },
  provide: (field) => EditorView.decorations.from(field),
});

const theme = EditorView.theme({
  "&": { height: "100%", fontSize: "0.9rem" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { fontFamily: "var(--mono)" },
  "& .cm-content": { caretColor: "var(--ink)" },
  "& .cm-gutters": { color: "var(--faint)", background: "var(--page)", border: "none" },
  "& .cm-tooltip": { maxWidth: "min(40em, 90vw)", background: "var(--panel)" },
});

export class Editor {
  /**
   * @param {HTMLElement} parent
   * @param {() => void} onEdit
   */
  constructor(parent, onEdit) {
    this.extensions = [
      lineNumbers(),
      lintGutter(),
      highlightSpecialChars(),
      history(),
      // The page keeps Ctrl-Enter for Run.
      keymap.of([...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"), ...historyKeymap]),
      colours,
      theme,
      EditorView.contentAttributes.of({ "aria-label": "The program" }),
      EditorView.updateListener.of((update) => update.docChanged && onEdit()),
    ];
    this.view = new EditorView({ parent, extensions: this.extensions });
  }

  get text() {
    return this.view.state.doc.toString();
  }

  /** Setting it is no edit, and cannot be undone. */
  set text(doc) {
    this.view.setState(EditorState.create({ doc, extensions: this.extensions }));
  }

  /** @param {[number, number, string][]} stretches */
  colour(stretches) {
    this.view.dispatch({ effects: recolour.of(stretches) });
  }

  /** @param {import("@codemirror/lint").Diagnostic[]} marks */
  underline(marks) {
    this.view.dispatch(setDiagnostics(this.view.state, marks));
  }

  /** @param {number} offset */
  goTo(offset = this.view.state.selection.main.head) {
    const anchor = Math.min(offset, this.view.state.doc.length);
    this.view.dispatch({ selection: { anchor }, scrollIntoView: true });
    this.view.focus();
  }
}
