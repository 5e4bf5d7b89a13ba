// Typesets a document from the JSON that pdf.py gives it. Text from that JSON is never read as markup.

#let data = json(bytes(sys.inputs.document))
#let first-chapter = data.chapters.first()

// The colours follow those of base.css.
#let ink = rgb("#1b2430")
#let muted = rgb("#59636f")
#let line-colour = rgb("#c9d0d8")
#let accent = rgb("#0b62a4")
#let notice-fill = rgb("#eef2f6")
#let good = rgb("#00664b")
#let warn = rgb("#7d4e00")
#let bad = rgb("#a8231b")

// The colour of each verdict, and of each severity of a finding.
#let colour-of = (
  pass: good,
  ok: good,
  inconclusive: warn,
  investigate: warn,
  fail: bad,
  stop: bad,
  blocker: bad,
  warning: warn,
  info: muted,
)

// A table within both limits is kept on one page. A longer cell may itself break across pages.
#let most-rows-kept-together = 10
#let most-characters-kept-together = 700
#let longest-unbroken-cell = 600
// A table with more columns is set smaller and closer.
#let most-columns-at-full-size = 7
// More highlights than this stand in rows of three.
#let most-highlights-in-a-row = 5

// Type

#set document(title: first-chapter.name)
#set text(
  font: ("Libertinus Serif", "DejaVu Sans"),
  size: 10.5pt,
  fill: ink,
  lang: "en",
  number-width: "tabular",
)
#set par(leading: 0.55em, spacing: 0.8em)
#show heading.where(level: 1): set text(size: 19pt)
#show heading.where(level: 1): set block(above: 0.5em, below: 0.7em)
#show heading.where(level: 2): set text(size: 13pt, fill: accent)
#show heading.where(level: 2): set block(above: 1.5em, below: 0.7em)

// A long word must not run off the page. A digest is set small, so that it can be copied in one piece.
// Any other gets a box around each letter, and a line may break between boxes.
#show regex("\S{30,}"): word => {
  let is-digest = word.text.contains(regex("^[0-9a-f]{64}$"))
  if is-digest {
    text(font: "DejaVu Sans Mono", size: 6.8pt, word)
  } else {
    word.text.clusters().map(box).join()
  }
}

#let small(words) = text(size: 9pt, fill: muted, words)

#let subtitle(words) = {
  if words != "" {
    block(sticky: true, below: 0.5em, strong(words))
  }
}

#let caption(words) = {
  if words != "" {
    block(above: 0.5em, small(words))
  }
}

#let badge(name) = {
  let capitalized = upper(name.first()) + name.slice(1)
  text(fill: colour-of.at(name), weight: "bold", capitalized)
}

// The blocks of a section

#let draw-figure(figure) = block(breakable: false, above: 1.1em, {
  subtitle(figure.title)
  image(bytes(figure.svg), format: "svg", width: 100%, alt: figure.title)
  caption(figure.caption)
})

#let draw-pair(pair) = grid(columns: (1fr, 1fr), gutter: 0.2in, ..pair.figures.map(draw-figure))

#let draw-table(item) = {
  let cells = item.rows.flatten()
  let characters = cells.sum(default: "").len()
  let is-long = item.rows.len() > most-rows-kept-together or characters > most-characters-kept-together

  let text-size = 9.5pt
  let column-gap = 12pt
  if item.header.len() > most-columns-at-full-size {
    text-size = 8.5pt
    column-gap = 7pt
  }

  let width-of(share) = if share > 0 { share * 1fr } else { auto }
  let alignment-at(column, row) = {
    let horizontal = if column in item.numeric { right } else { left }
    let vertical = if row == 0 { bottom } else { top }
    horizontal + vertical
  }
  let inset-at(column, row) = {
    let before = if column == 0 { 0pt } else { column-gap }
    (left: before, right: 0pt, y: 3.2pt)
  }
  let stroke-at(column, row) = {
    let below = if row == 0 { 0.6pt + muted } else { 0.3pt + line-colour }
    (bottom: below)
  }
  let header-cell(words) = text(fill: muted, weight: "bold", words)
  let body-cell(words) = table.cell(breakable: words.len() > longest-unbroken-cell, words)

  block(above: 1.1em, breakable: is-long, {
    set text(size: text-size)
    subtitle(item.title)
    table(
      columns: item.shares.map(width-of),
      align: alignment-at,
      inset: inset-at,
      stroke: stroke-at,
      table.header(..item.header.map(header-cell)),
      ..cells.map(body-cell),
    )
    caption(item.caption)
  })
}

#let draw-facts(facts) = {
  set text(size: 9.5pt)
  let cells = ()
  for (name, value) in facts.items {
    cells.push(text(fill: muted, name))
    cells.push(value)
  }
  block(above: 1.1em, grid(columns: (1.75in, 1fr), column-gutter: 8pt, row-gutter: 0.65em, ..cells))
}

#let draw-text(item) = {
  if item.as_list {
    block(above: 1.1em, list(spacing: 0.7em, ..item.paragraphs))
  } else {
    for paragraph in item.paragraphs {
      par(paragraph)
    }
  }
}

#let draw-block(item) = {
  if item.kind == "figure" {
    draw-figure(item)
  } else if item.kind == "pair" {
    draw-pair(item)
  } else if item.kind == "grid" {
    draw-table(item)
  } else if item.kind == "facts" {
    draw-facts(item)
  } else {
    draw-text(item)
  }
}

// The opening of a chapter

#let draw-conclusion(chapter) = {
  let colour = if chapter.verdict == none { accent } else { colour-of.at(chapter.verdict) }
  let words = {
    if chapter.verdict != none {
      badge(chapter.verdict)
      text(fill: colour, weight: "bold", ". ")
    }
    chapter.conclusion
  }
  block(width: 100%, stroke: (left: 2.5pt + colour), inset: (left: 10pt, y: 4pt), text(size: 12.5pt, words))
}

#let draw-highlights(highlights) = {
  let cell(item) = [#small(item.label) \ #text(size: 12pt, weight: "bold", item.value) \ #small(item.note)]
  let in-a-row = if highlights.len() > most-highlights-in-a-row { 3 } else { highlights.len() }
  block(above: 1.2em, grid(columns: (1fr,) * in-a-row, gutter: 10pt, ..highlights.map(cell)))
}

#let draw-findings(findings) = {
  heading(level: 2, "Findings")
  if findings == () {
    [None.]
  } else {
    let cells = ()
    for finding in findings {
      cells.push(badge(finding.severity))
      cells.push(finding.message)
    }
    grid(columns: (0.7in, 1fr), row-gutter: 0.75em, ..cells)
  }
}

#let draw-chapter(chapter) = {
  small(chapter.title)
  heading(level: 1, chapter.name)
  if data.notice != "" and chapter == first-chapter {
    block(width: 100%, fill: notice-fill, inset: 8pt, data.notice)
  }
  draw-conclusion(chapter)
  if chapter.highlights != () {
    draw-highlights(chapter.highlights)
  }
  if chapter.figure != none {
    draw-figure(chapter.figure)
  }
  if chapter.has_findings {
    draw-findings(chapter.findings)
  }
  for section in chapter.sections {
    heading(level: 2, section.title)
    for item in section.blocks {
      draw-block(item)
    }
  }
}

// What stands on every page, so that a page that is copied alone still says what it is

#let marking = if data.marking != "" {
  align(center, text(size: 8.5pt, weight: "bold", data.marking))
}

#let watermark = if data.stamp != "" {
  rotate(-40deg, text(size: 84pt, fill: luma(0).transparentize(95%), data.stamp))
}

#let page-header = {
  marking
  if data.stamp != "" {
    align(right, text(size: 9pt, weight: "bold", fill: bad, tracking: 1pt, data.stamp))
  }
}

#let digest-line(chapter) = [#chapter.label, SHA-256 #chapter.digest]

#let page-footer(chapter) = context {
  set text(size: 8pt, fill: muted)
  // A later chapter shows the first chapter's digest above its own, which ties its pages to the document.
  let digests = (first-chapter, chapter).map(digest-line).dedup().join(linebreak())
  let page-number = [Page #counter(page).display() of #counter(page).final().first()]
  grid(columns: (1fr, auto), digests, page-number)
  set text(fill: ink)
  marking
}

#for chapter in data.chapters {
  page(
    paper: "us-letter",
    margin: (x: 0.8in, top: 1.05in, bottom: 1.15in),
    header-ascent: 20%,
    footer-descent: 15%,
    header: page-header,
    footer: page-footer(chapter),
    foreground: watermark,
    draw-chapter(chapter),
  )
}
