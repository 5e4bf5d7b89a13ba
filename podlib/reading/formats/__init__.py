"""The kinds of file: bytes in, a grid of cells out.

`opening.py` is the way in. It tells text from a workbook, and chooses the sheet.

- Text goes through `text.py`, which decodes it and hands it to `delimited.py`, `aligned.py` or
  `json_table.py`. Two habits are undone first, in `quoted_lines.py` and `savetxt.py`.
- A workbook goes through `workbooks.py`, which hands it to `xlsx.py`, `xls.py`, `ods.py`, `xml_2003.py` or
  `html_tables.py`. Each gives the rows as they are stored, and `sheets.py` gives them as they are shown.

The other modules serve these.
"""
