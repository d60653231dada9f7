"""Reading the files that users bring, and writing results.

Reading is one pipeline: `source` (bytes), `text` or `sheets` (cells), `layout` (header and body),
`columns` and `titles` (what each column holds), `cells` (keys, ages and numbers), `reconcile`
(totals and gaps).
"""
