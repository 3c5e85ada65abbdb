import { type Edit, type Graph, type LiveLayout, liveLayout } from "relayout";
import { layer } from "./dagre";
import { simulate } from "./force";
import { type Drawing, unitOf } from "./model";
import type { Panel } from "./panel";
import type { Subject } from "./samples";

function timed<T>(work: () => T): [T, number] {
  const start = performance.now();
  return [work(), performance.now() - start];
}

/** The graph, its live layout and its history. Every change goes through here to both panels. */
export class Editor {
  subject?: Subject;
  #live?: LiveLayout;
  #stability = 0.5;
  /** The edge length that d3-force aims for. */
  #unit = 100;
  #history: { ours: Drawing; theirs?: Drawing }[] = [];

  constructor(
    readonly ours: Panel,
    readonly theirs: Panel,
  ) {}

  get canUndo(): boolean {
    return this.#history.length > 0;
  }

  get #isComparing(): boolean {
    return !this.theirs.section.hidden;
  }

  async #restart(graph: Graph, subject = this.subject): Promise<Drawing> {
    const live = await liveLayout(graph, { ...subject?.options, stability: this.#stability });
    this.subject = subject;
    this.#live?.free();
    this.#live = live;
    return live.drawing();
  }

  async open(subject: Subject): Promise<void> {
    const drawing = await this.#restart(subject.graph, subject);
    [this.#history, this.#unit, this.ours.selection] = [[], unitOf(drawing), undefined];
    await this.ours.show(drawing, undefined, true);
    await this.compare(this.#isComparing);
  }

  /** Makes the edits, and returns the warnings. */
  async apply(edits: Edit[]): Promise<string[]> {
    const live = this.#live as LiveLayout;
    const state = { ours: live.drawing(), theirs: this.#isComparing ? this.theirs.drawing : undefined };
    try {
      const [report, milliseconds] = timed(() => live.apply(edits));
      this.#history.push(state);
      await this.ours.show(live.drawing(), milliseconds);
      if (this.#isComparing) {
        await this.theirs.show(...timed(() => this.#redrawTheirs(edits)));
      }
      return report.messages;
    } catch (error) {
      // A refused drag has been previewed already.
      await this.ours.show(state.ours);
      throw error;
    }
  }

  async undo(): Promise<void> {
    const state = this.#history.pop();
    if (!state) return;
    this.ours.selection = undefined;
    await this.ours.show(await this.#restart(state.ours));
    if (this.#isComparing) await this.theirs.show(state.theirs ?? this.#settled());
  }

  async setStability(stability: number): Promise<void> {
    this.#stability = stability;
    this.#live?.setOptions({ ...this.subject?.options, stability });
  }

  async compare(isOn: boolean): Promise<void> {
    this.theirs.section.hidden = !isOn;
    this.ours.startCounting();
    if (isOn) await this.theirs.show(this.#settled(), undefined, true);
  }

  #redrawTheirs(edits: Edit[]): Drawing {
    const [graph, previous] = [this.ours.drawing, this.theirs.drawing];
    if (this.subject?.peer === "dagre") return layer(graph, previous, this.subject.options.flow);
    return simulate(graph, previous, edits, this.#unit);
  }

  /** d3-force starts at rest, so that what moves afterwards is due to the edit. */
  #settled(): Drawing {
    const graph = this.ours.drawing;
    if (this.subject?.peer === "dagre") return layer(graph, graph, this.subject.options.flow);
    return [1, 0.3, 0.3].reduce((previous, alpha) => simulate(graph, previous, [], this.#unit, alpha), graph);
  }
}
