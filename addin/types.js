/**
 * What the server sends.
 *
 * @typedef {number | string | boolean | null} Cell
 * @typedef {Cell | Cell[][]} Argument
 * @typedef {{ function: string, args: Argument[], unsure_zeros?: number[], most_cells?: number }} Call
 * @typedef {{ message: string, field?: string, retry?: boolean }} Fault
 * @typedef {{ name: string, kind: string, help: string, choices: string[], required: boolean, fallback: string, unit: string }} Term
 * @typedef {{ group: string, name: string, title: string, terms: Term[], example: string, presets: Record<string, string> }} Subject
 * @typedef {{ name: string, help: string, arguments: Term[], points: boolean }} WorksheetFunction
 * @typedef {{ readings: { term: string, title: string, group: string }[], functions: WorksheetFunction[], subjects: Subject[], templates: { name: string, title: string, summary: string, model: boolean }[] }} Catalogue
 * @typedef {{ name: string, mark: string, colour: number, x: number[], y: number[] }} Series
 * @typedef {{ title: string, scale: string, format: string }} Axis
 * @typedef {{ title: string, x: Axis, y: Axis, series: Series[] }} Plot
 * @typedef {{ title: string, header: string[], cells: (number | string)[][], shown: string[][] }} Table
 * @typedef {{ label: string, field: string, value: string }} Fix
 * @typedef {{ title: string, summary: string, formula: string, warnings: string[], tables: Table[], plots: Plot[], headline: { answer: string, detail: string }, fixes: Fix[] }} Report
 * @typedef {{ cell: string, name: string, value: number, percent: boolean, from: number, to: number, ends: string[], figures: string[] }} Bar
 * @typedef {{ middle: number, header: string[], bars: Bar[] }} Tornado
 * @typedef {{ cell: string, name: string, value: string }} Choice
 * @typedef {{ result: Choice, tornado: Tornado, summary: string, warnings: string[], notes: string[] }} Screening
 * @typedef {{ percent: boolean, date: boolean, decimals: number }} NumberStyle
 * @typedef {{ values: number[], below: number[], upTo: number[] }} Curve
 * @typedef {{ cell: string, name: string, scenario: string, leader: string, figure: string, sentences: string[], gain: string, look: NumberStyle, histogram: Plot[], curve: Curve, percentiles: Record<string, number>, statistics: Table, tornado: Tornado[], lines: Bars[], row: (number | string)[], formats: string[] }} Output
 * @typedef {{ cell: string, name: string, formula: string, assumption: string }} Input
 * @typedef {{ title: string, names: string[], values: number[], shown: string[] }} Bars
 * @typedef {{ cells: string[], sentence: string, plot: Plot }} Joint
 * @typedef {{ sentences: string[], table: Table, plots: Plot[] }} Comparison
 * @typedef {{ summary: string, warnings: string[], notes: string[], command: string, outputs: Output[], inputs: Input[], inputCount: number, fans: Plot[], columns: string[], answer: string, summaries: Table[], connections: string[], chances: Bars[], scatters: Joint[], scenarios: string[], comparisons: Record<string, Comparison>, featured: number, stopped?: Record<string, string> }} Simulated
 * @typedef {{ function: string, title: string, help: string, arguments: string[], suits: boolean, shape: Series }} Distribution
 * @typedef {{ url: string, report: Report, name: string, bytes: number, saved?: string, lines: string[], view: Simulated, stopped: Record<string, string>, results: Choice[], screening: Screening, gallery: Distribution[], columns: Column[], values: Cell[], setup: Setup, optimized: Optimized, document: string, formula: string }} JobResult
 * @typedef {{ text: string, view?: Simulated }} Interim
 * @typedef {{ statistic: string, subject: string }} Measure
 * @typedef {{ cells: string, low: string, high: string, step: string }} Decision
 * @typedef {{ measure: Measure, relation: string, limit: string, until: string }} Constraint
 * @typedef {{ source: string, sense: string, goal: Measure, decisions: Decision[], limits: Constraint[] }} Setup
 * @typedef {{ title: string, figure: string, sentences: string[], tables: Table[], plots: Plot[], values: number[] }} Solution
 * @typedef {{ headline: string, warnings: string[], frontier: { sentence: string, plot: Plot, table: Table }[], cells: string[], solutions: Solution[], notes: string[], command: string }} Optimized
 * @typedef {{ letter: string, header: string, term: string, unclear: boolean, samples: string[] }} Column
 */
export {};
