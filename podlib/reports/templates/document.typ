#let data = json(bytes(sys.inputs.document))
#let (ink, muted, line-colour, accent) = (rgb("#1b2430"), rgb("#59636f"), rgb("#c9d0d8"), rgb("#0b62a4"))
#let (good, warn, bad) = (rgb("#00664b"), rgb("#7d4e00"), rgb("#a8231b"))
#let tone = (pass: good, fail: bad, inconclusive: warn, ok: good, investigate: warn, stop: bad, blocker: bad, warning: warn, info: muted)
#let first = data.chapters.first()

#set document(title: first.name)
#set text(font: ("Libertinus Serif", "DejaVu Sans"), size: 10.5pt, fill: ink, lang: "en", number-width: "tabular")
#set par(leading: 0.55em, spacing: 0.8em)
#show heading.where(level: 1): set text(size: 19pt)
#show heading.where(level: 1): set block(above: 0.5em, below: 0.7em)
#show heading.where(level: 2): set text(size: 13pt, fill: accent)
#show heading.where(level: 2): set block(above: 1.5em, below: 0.7em)
// A long name with no space in it must break, and not run off the page.
#show regex("\S{30,}"): word => if word.text.contains(regex("^[0-9a-f]{64}$")) {
  text(font: "DejaVu Sans Mono", size: 6.8pt, word)
} else { word.text.clusters().map(box).join() }

#let small(words) = text(size: 9pt, fill: muted, words)
#let subtitle(words) = if words != "" { block(sticky: true, below: 0.5em, strong(words)) }
#let caption(words) = if words != "" { block(above: 0.5em, small(words)) }
#let badge(name) = text(fill: tone.at(name), weight: "bold", upper(name.first()) + name.slice(1))
#let marking = if data.marking != "" { align(center, text(size: 8.5pt, weight: "bold", data.marking)) }

#let draw-figure(figure) = block(breakable: false, above: 1.1em, {
  subtitle(figure.title)
  image(bytes(figure.svg), format: "svg", width: 100%, alt: figure.title)
  caption(figure.caption)
})

#let draw-grid(grid) = block(above: 1.1em, breakable: grid.rows.len() > 10 or grid.rows.flatten().sum(default: "").len() > 700, {
  set text(size: if grid.header.len() > 7 { 8.5pt } else { 9.5pt })
  let columns = grid.shares.map(share => if share > 0 { share * 1fr } else { auto })
  subtitle(grid.title)
  table(
    columns: columns,
    align: (column, row) => (if column in grid.numeric { right } else { left }) + (if row == 0 { bottom } else { top }),
    inset: (column, _) => (left: if column == 0 { 0pt } else if grid.header.len() > 7 { 7pt } else { 12pt }, right: 0pt, y: 3.2pt),
    stroke: (_, row) => (bottom: if row == 0 { 0.6pt + muted } else { 0.3pt + line-colour }),
    table.header(..grid.header.map(cell => text(fill: muted, weight: "bold", cell))),
    ..grid.rows.flatten().map(cell => table.cell(breakable: cell.len() > 600, cell)),
  )
  caption(grid.caption)
})

#let draw(item) = if item.kind == "figure" { draw-figure(item) } else if item.kind == "pair" {
  grid(columns: (1fr, 1fr), gutter: 0.2in, ..item.figures.map(draw-figure))
} else if item.kind == "grid" { draw-grid(item) } else if item.kind == "facts" {
  set text(size: 9.5pt)
  let cells = item.items.map(((name, value)) => (text(fill: muted, name), value)).flatten()
  block(above: 1.1em, grid(columns: (1.75in, 1fr), column-gutter: 8pt, row-gutter: 0.65em, ..cells))
} else if item.as_list { block(above: 1.1em, list(spacing: 0.7em, ..item.paragraphs)) } else {
  for paragraph in item.paragraphs { par(paragraph) }
}

#let digest(chapter) = [#chapter.label, SHA-256 #chapter.digest]
#let chapter-pages(chapter) = page(
  paper: "us-letter",
  margin: (x: 0.8in, top: 1.05in, bottom: 1.15in),
  header-ascent: 20%,
  footer-descent: 15%,
  header: {
    marking
    if data.stamp != "" { align(right, text(size: 9pt, weight: "bold", fill: bad, tracking: 1pt, data.stamp)) }
  },
  footer: context {
    set text(size: 8pt, fill: muted)
    let digests = (first, chapter).map(digest).dedup().join(linebreak())
    grid(columns: (1fr, auto), digests, [Page #counter(page).display() of #counter(page).final().first()])
    set text(fill: ink)
    marking
  },
  foreground: if data.stamp != "" { rotate(-40deg, text(size: 84pt, fill: luma(0).transparentize(95%), data.stamp)) },
  {
    small(chapter.title)
    heading(level: 1, chapter.name)
    if data.notice != "" and chapter == first {
      block(width: 100%, fill: rgb("#eef2f6"), inset: 8pt, data.notice)
    }
    let colour = if chapter.verdict == none { accent } else { tone.at(chapter.verdict) }
    block(width: 100%, stroke: (left: 2.5pt + colour), inset: (left: 10pt, y: 4pt), text(size: 12.5pt, {
      if chapter.verdict != none { badge(chapter.verdict) + text(fill: colour, weight: "bold", ". ") }
      chapter.conclusion
    }))
    if chapter.highlights != () {
      let cell(item) = [#small(item.label) \ #text(size: 12pt, weight: "bold", item.value) \ #small(item.note)]
      let count = chapter.highlights.len()
      block(above: 1.2em, grid(columns: (1fr,) * if count > 5 { 3 } else { count }, gutter: 10pt, ..chapter.highlights.map(cell)))
    }
    if chapter.figure != none { draw-figure(chapter.figure) }
    if chapter.has_findings {
      heading(level: 2, "Findings")
      let cells = chapter.findings.map(finding => (badge(finding.severity), finding.message)).flatten()
      if cells == () [None.] else { grid(columns: (0.7in, 1fr), row-gutter: 0.75em, ..cells) }
    }
    for section in chapter.sections {
      heading(level: 2, section.title)
      for item in section.blocks { draw(item) }
    }
  },
)

#for chapter in data.chapters { chapter-pages(chapter) }
