import type { Painters } from '../elements/kind.ts';
import { Fault, locate, type Place, type Problem } from '../fault.ts';
import type { Context } from '../fill/context.ts';
import type { BlockPlan, Formula, Preparation } from '../fill/plan.ts';
import type { ListData, PlacedTotal, Scope, Total } from '../fill/scopes.ts';
import type { Environment } from '../formula/environment.ts';
import type { Block } from '../model/blocks.ts';
import type { SectionPart } from '../model/report.ts';
import type { OutputForm } from '../output/formats.ts';
import type { Primitive } from '../page/primitives.ts';
import type { Foundry } from '../text/typesetting.ts';
import type { ElementPlan } from './element.ts';
import type { LoadedReport } from './loaded.ts';

/** What compiling one report gathers. */
export class Compilation {
  readonly lists: ListData[] = [];
  readonly placed: PlacedTotal[] = [];
  readonly contents: ListData[] = [];
  readonly problems: Problem[] = [];
  /** The lists that print before the point that is being compiled. */
  readonly finished = new Set<ListData>();
  readonly environment: Environment;
  readonly painters: Painters;
  /** The site of each band and list by its source, for the designer. */
  readonly sites = new Map<string, Site>();
  readonly elements = new Map<string, ElementPlan>();
  readonly backdrops = new Map<string, (context: Context, height: number) => Primitive[]>();
  /** Hears of each band as it is laid out, for the designer. */
  onLay: ((source: string, context: Context) => void) | undefined;
  /** Drill-down links lead somewhere only in the studio's preview. */
  drillsDown = false;
  form: OutputForm = 'pages';
  scopeCount = 0;
  frameCount = 0;
  readsAnchors = false;

  constructor(environment: Environment, painters: Painters) {
    this.environment = environment;
    this.painters = painters;
  }

  /** Notes a fault and goes on, so that one pass finds them all. */
  attempt<T>(place: Place, step: () => T): T | undefined {
    try {
      return step();
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      this.problems.push(...(locate(error, place) as Fault).problems);
      return undefined;
    }
  }
}

/** The report, or one use of an included report. */
export interface Unit {
  readonly loaded: LoadedReport;
  /** Its one row holds the parameters. */
  readonly list: ListData;
  readonly host: Unit | undefined;

  readonly foundry: Foundry;
  /** The list, or the included unit, that each of its blocks stands for. */
  readonly outline: Map<Block, ListData | Unit>;
  /** Datasets whose first row is read by name, with the blocks that fetch it. */
  readonly lookups: Map<string, { readonly list: ListData; readonly block: BlockPlan }>;
}

/** What the formulas of one band turned out to need. */
export interface Needs {
  page: boolean;
  readonly running: Total[];
  readonly preparations: Preparation[];
}

export const newNeeds = (): Needs => ({ page: false, running: [], preparations: [] });

/** A place in a report, with all that decides what a formula means there. */
export interface Site {
  readonly compilation: Compilation;
  readonly unit: Unit;
  readonly list: ListData;
  /** What a total covers when it names no scope. */
  readonly scope: Scope;
  /** The scopes in whose footers this stands, so that their rows have passed. */
  readonly closed: readonly Scope[];
  readonly part: SectionPart;
  /** The lists in the body of the section. */
  readonly bodyLists: readonly ListData[];
  readonly width: number;
  readonly isMirrored: boolean;
  /** Inside an included report, the source of the block in the main report that includes it. */
  readonly includedAt?: string;
  /** What messages call a band here. */
  readonly label: string;
  /** It may print again on later pages. */
  readonly repeats?: boolean;
  /** Conditions of enclosing blocks that depend on the page, and so pass to each band. */
  readonly pageConditions: readonly { readonly formula: string; readonly place: Place; readonly site: Site }[];
  /** Undefined outside a band, where the page cannot be read. */
  readonly needs?: Needs;
  /** Set in printed text, which alone may wait for a value. */
  readonly waits?: Waits;
  /** Set where rows are chosen or ordered, before any total is known. Names that step. */
  readonly beforeTotals?: string;
  /** The list whose row is looked at before its turn, when its variables and totals have not taken it in. */
  readonly unread?: ListData;
  /** The datasets whose look-ups are being compiled, each for the one before. */
  readonly lookingUp?: readonly string[];
  /** Its value goes into totals. */
  readonly feedsTotals?: boolean;
  /** Scopes that a matrix, a chart or a choice of groups tallies by itself. The first is the default. */
  readonly ownScopes?: readonly Scope[];
  readonly locals?: Readonly<Record<string, Formula>>;
}

export interface Waits {
  isLate: boolean;
  forPages: boolean;
  forAnchors: boolean;
}
