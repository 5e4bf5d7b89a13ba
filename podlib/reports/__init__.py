"""One description of a report, and its renderings.

A method builds a `Report` of plain text and numbers (`description.py`), which an analysis stores. From it,
`html.py` makes a page, `pdf.py` a PDF, `workbook.py` a workbook, `notebook.py` a notebook's cell, and
`summary.py` a few lines for a terminal. A figure is interactive through `plotly.py`, and still through
`drawing.py`.
"""
