"""Reading the files that users bring, and writing results.

`grids` turns bytes into a grid of cells. A `layout` then says which rows and columns hold what: it
comes from one of the `publishers`, from `guessing`, or from the user. `builder` turns any layout
into a tidy, checked frame. `words` knows what labels and headings mean.
"""
