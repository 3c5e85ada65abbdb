import type { Edit } from "relayout";
import { Editor } from "./editor";
import { addNode, seeded } from "./edits";
import { FORMATS, type Opened, open, save } from "./files";
import { listen } from "./gestures";
import { findNode, type Selection } from "./model";
import { DURATION, Panel } from "./panel";
import { SAMPLES, type Subject, subjectOf } from "./samples";

/** How many edits are played, and how long each is shown, in milliseconds. */
const PLAY = { edits: 100, pause: 260 };

const control = (id: string) => document.getElementById(id) as HTMLInputElement;
const ours = new Panel(control("ours"));
const editor = new Editor(ours, new Panel(control("theirs")));

let opened: Opened | undefined;
let random = seeded();
/** How many edits are still to be played. */
let remaining = 0;

function selectedNode() {
  return ours.selection && "id" in ours.selection ? findNode(ours.drawing, ours.selection.id) : undefined;
}

function refresh(): void {
  control("pin").disabled = !selectedNode();
  control("pin").textContent = selectedNode()?.pinned ? "Unpin" : "Pin";
  control("delete").disabled = !ours.selection;
  control("undo").disabled = !editor.canUndo;
  control("play").textContent = remaining > 0 ? `Stop (${remaining})` : `Play ${PLAY.edits} edits`;
  for (const name of document.querySelectorAll(".peer")) name.textContent = editor.subject?.peer ?? "";
}

let queue = Promise.resolve();

/** Runs one task after another, and shows its error or the warnings that it returns. */
function perform(task: () => Promise<unknown>): void {
  queue = queue.then(async () => {
    const outcome = await task().catch((error: Error) => [error.message]);
    control("notice").textContent = Array.isArray(outcome) ? outcome.join("\n") : "";
    control("notice").hidden = !control("notice").textContent;
    refresh();
  });
}

function apply(edits: Edit[]): void {
  perform(() => editor.apply(edits));
}

function select(selection: Selection): void {
  ours.selection = selection;
  ours.paint();
  refresh();
}

function editAtRandom(): Promise<string[]> {
  return editor.apply(editor.subject?.change(ours.drawing, random) ?? []);
}

let timer: number | undefined;

/** Plays so many more edits, or with 0 stops. Each waits for the last, however long that took. */
function play(edits: number): void {
  clearTimeout(timer);
  remaining = edits;
  for (const panel of [ours, editor.theirs]) panel.duration = edits > 0 ? PLAY.pause : DURATION;
  refresh();
  if (edits === 0) return;
  perform(async () => {
    if (remaining !== edits) return [];
    const warnings = await editAtRandom().catch((error: Error) => {
      play(0);
      throw error;
    });
    if (remaining === edits) timer = setTimeout(() => play(edits - 1), PLAY.pause);
    return warnings;
  });
}

async function show(subject: Subject, file?: Opened): Promise<string[]> {
  play(0);
  await editor.open(subject);
  [opened, random] = [file, seeded()];
  if (file) [control("sample").value, control("format").value] = ["", file.format in FORMATS ? file.format : "json"];
  // A workflow of n8n needs the types of its nodes, so only a file that came from there can be written.
  (control("format").querySelector('[value="n8n"]') as HTMLOptionElement).disabled = file?.format !== "n8n";
  if (control("format").value === "n8n" && file?.format !== "n8n") control("format").value = "json";
  return file?.warnings ?? [];
}

control("sample").append(
  ...Object.keys(SAMPLES).map((name) => new Option(name)),
  Object.assign(new Option("Your file", ""), { hidden: true }),
);
control("format").append(...Object.entries(FORMATS).map(([format, [name]]) => new Option(name, format)));
const showSample = () => perform(() => show(SAMPLES[control("sample").value] as Subject));
control("sample").onchange = showSample;
control("play").onclick = () => play(remaining > 0 ? 0 : PLAY.edits);
control("add").onclick = () => perform(() => editor.apply(addNode(ours.drawing, selectedNode()?.id.toString())));
control("random").onclick = () => perform(editAtRandom);
control("undo").onclick = () => perform(() => editor.undo());
control("pin").onclick = () => {
  const node = selectedNode();
  if (node) apply([{ op: "pin", id: node.id, pinned: !node.pinned }]);
};
control("delete").onclick = () => {
  const { selection } = ours;
  if (selection) apply(["id" in selection ? { op: "removeNode", ...selection } : { op: "removeEdge", ...selection }]);
  select(undefined);
};

control("stability").oninput = () => {
  control("dial").value = control("stability").valueAsNumber.toFixed(2);
};
control("stability").onchange = () => perform(() => editor.setStability(control("stability").valueAsNumber));
control("compare").onchange = () => perform(() => editor.compare(control("compare").checked));

control("open").onclick = () => control("file").click();
control("file").onchange = () => {
  const file = control("file").files?.[0];
  if (file) perform(() => open(file).then((read) => show(subjectOf(read.graph), read)));
  control("file").value = "";
};
control("save").onclick = () =>
  perform(() => save(ours.drawing, control("format").value as keyof typeof FORMATS, opened));

const KEYS: Record<string, string> = { a: "add", p: "pin", r: "random", Delete: "delete", Backspace: "delete" };
document.onkeydown = ({ key, ctrlKey, metaKey }) => {
  const button = ctrlKey || metaKey ? (key === "z" ? "undo" : undefined) : KEYS[key];
  if (button) control(button).click();
};

listen(ours, { select, apply });
showSample();
