"""Reading the files that users bring, and writing results.

Reading is one pipeline: `source` (bytes), `text` or `sheets` (cells), `layout` (header and body),
`columns` (what each holds), `age_labels` and `numbers` (values), `reconcile` (totals and gaps).
"""
