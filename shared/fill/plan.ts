import type { Place } from '../fault.ts';
import type { Environment, Evaluate } from '../formula/environment.ts';
import type { Band, Columns } from '../model/blocks.ts';
import type { Paper } from '../model/page.ts';
import type { SectionPart } from '../model/report.ts';
import type { Laid } from '../page/primitives.ts';
import type { BandRules, FlowBand } from '../paginate/flow.ts';
import type { Bind } from '../sql/binds.ts';
import type { Row, Value } from '../values/value.ts';
import type { Context } from './context.ts';
import type { ListData, PlacedTotal, Scope, Total } from './scopes.ts';
import type { Shelf } from './shelf.ts';
import type { Batches } from './tape.ts';

export type Formula = Evaluate<Context>;
export type Condition = (context: Context) => boolean;
export type TextFormula = (context: Context) => string;

/** Rows that can be asked for. The machine's side implements it. */
export interface RowSource {
  /** Undefined when the source cannot be reached, which only `check` and the designer put up with. */
  readonly columns: readonly string[] | undefined;
  /** The `:names` of its query, whose values `open` takes in this order. */
  readonly binds: readonly Bind[];
  /** Equal for sources that give the same rows for the same values, for caches. */
  readonly identity: string;
  open(values: readonly Value[]): Batches;
}

/** What a list needs from the run to get its rows. */
export interface Supply {
  readonly parameters: Row;
  readonly shelf: Shelf;
  open(source: RowSource, values: readonly Value[]): Batches;
  bookmarks(): Row[];
  /** Hears of each list, group and row that prints. `key` is a group's value. */
  readonly observer?: (event: 'start' | 'row' | 'end', scope: Scope, context: Context, key?: Value) => void;
  /** Lets the writer catch up, shows progress and heeds Cancel. */
  breathe(): Promise<void>;
}

/** Blocks that are filled before a band is laid out: those inside a frame, or the rows of a chart. */
export interface Preparation {
  readonly blocks: readonly BlockPlan[];
  /** Where the context keeps the bands that they give. */
  readonly frame?: number;
  /** The condition of its element, if that can be decided before the page is known. */
  readonly when?: Condition;
  /** Fetches what laying out will need. */
  readonly load?: (context: Context) => Promise<void>;
}

export interface BandPlan {
  readonly kind: 'band';
  readonly rules: BandRules;
  readonly printOn: Band['printOn'];
  /** The part of its condition that does not depend on the page. */
  readonly when: Condition | undefined;
  readonly preparations: readonly Preparation[];
  /** It can be laid out only once its page is known. */
  readonly readsPage: boolean;
  readonly isFurniture: boolean;
  readonly running: readonly Total[];
  readonly bookmark: TextFormula | undefined;
  readonly anchor: TextFormula | undefined;
  lay(context: Context): Laid | undefined;
}

/** The list itself, or one of its groups. */
export interface LevelPlan {
  readonly scope: Scope;
  readonly place: Place;
  readonly label: string;
  readonly header: readonly BlockPlan[];
  readonly footer: readonly BlockPlan[];
  readonly repeatHeader: boolean;
  readonly by?: Formula;
  /** Its rows may be out of order by mistake. */
  readonly checksOrder?: boolean;
  readonly keepTogether?: boolean;
  readonly start?: StartPlan;
  readonly bookmark?: TextFormula;
}

export interface StartPlan {
  readonly oddPage: boolean;
  readonly firstPageNumber: ((context: Context) => number) | undefined;
}

export interface VariablePlan {
  readonly level: number;
  readonly start: Formula;
  readonly step: Formula;
}

export interface ColumnsPlan extends Omit<Columns, 'start'> {
  readonly width: number;
  /** The left edge of each column. */
  readonly offsets: readonly number[];
  readonly start: (context: Context) => number;
}

export interface ListPlan {
  readonly kind: 'list';
  readonly data: ListData;
  readonly source?: RowSource;
  readonly when?: Condition;
  readonly levels: readonly LevelPlan[];
  readonly detail: readonly BlockPlan[];
  readonly empty: readonly BlockPlan[];
  readonly variables: readonly VariablePlan[];
  readonly columns?: ColumnsPlan;
  readonly environment?: (context: Context) => Environment;
  readonly leastRowsAtFoot: number;
  readonly leastRowsAtHead: number;
  readonly mostRowsPerPage?: number;

  rows(context: Context, supply: Supply): Batches;
}

export interface Panel {
  readonly heading: Laid;
  readonly rows: Iterable<Pick<FlowBand, 'laid' | 'hold'>>;
}

/** A table whose rows and columns are known only when it is filled. */
export interface TablePlan {
  readonly kind: 'table';
  readonly rules: BandRules;
  readonly when: Condition | undefined;
  readonly preparations: readonly Preparation[];
  /** One panel for each set of columns that fits across the page. */
  panels(context: Context): Iterable<Panel>;
}

export interface SectionPlan {
  readonly kind: 'section';
  readonly place: Place;
  readonly when: Condition | undefined;
  readonly paper: Paper;
  readonly start: StartPlan;
  readonly parts: Readonly<Record<SectionPart, readonly BlockPlan[]>>;
}

export type BlockPlan = BandPlan | ListPlan | TablePlan | SectionPlan;

export interface Plan {
  readonly root: ListPlan;
  readonly lists: readonly ListData[];
  readonly placed: readonly PlacedTotal[];
  /** The paper for a report that prints nothing. */
  readonly firstPaper: Paper;
  /** The lists whose rows are the report's own bookmarks. */
  readonly contents: readonly ListData[];
  readonly readsAnchors: boolean;
}
