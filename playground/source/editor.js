// The CodeMirror editor. Its colours and its errors both come from nualgol itself.

import { defaultKeymap, history, historyKeymap, indentWithTab } from "@codemirror/commands";
import { lintGutter, setDiagnostics } from "@codemirror/lint";
import { EditorState, StateEffect, StateField } from "@codemirror/state";
import {
  Decoration,
  EditorView,
  highlightSpecialChars,
  hoverTooltip,
  keymap,
  lineNumbers,
} from "@codemirror/view";
import { element } from "../../nualgol/recording/viewer/dom.js";

/** @typedef {{declaration: string, remarks: string[]}} Description */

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
  "& .hover > *": { margin: "0.4em 0.6em", whiteSpace: "pre-wrap" },
});

export class Editor {
  /**
   * @param {HTMLElement} parent
   * @param {() => void} onEdit
   * @param {(before: string) => Promise<Description | null>} describe the word after this text
   */
  constructor(parent, onEdit, describe) {
    const hover = hoverTooltip(async ({ state }, pos) => {
      const found = await describe(state.sliceDoc(0, pos));
      if (!found) return null;
      const remarks = found.remarks.map((each) => element("p", "", each));
      const dom = element("div", "hover", element("pre", "", found.declaration), ...remarks);
      return { pos, create: () => ({ dom }) };
    });
    this.extensions = [
      lineNumbers(),
      lintGutter(),
      highlightSpecialChars(),
      history(),
      // The page keeps Ctrl-Enter for Run.
      keymap.of([
        ...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"),
        ...historyKeymap,
        indentWithTab,
      ]),
      colours,
      hover,
      theme,
      EditorView.contentAttributes.of({ "aria-label": "The program", "aria-describedby": "keys" }),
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

  /** An edit like any other, which can be undone. @param {string} insert */
  replace(insert) {
    this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert } });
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
