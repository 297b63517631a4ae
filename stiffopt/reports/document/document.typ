#let doc = json(bytes(sys.inputs.document))
#let (navy, grey, rule) = (rgb("#1f3a5f"), rgb("#56606b"), rgb("#d0d6dd"))

#set document(title: doc.title)
#set text(font: ("Libertinus Serif", "DejaVu Sans"), size: 10pt, ligatures: false, hyphenate: false)
#set par(spacing: 0.8em, leading: 0.5em)
#set block(spacing: 0.8em)
#set sub(typographic: false, size: 0.76em, baseline: 0.18em)
#set super(typographic: false, size: 0.76em, baseline: -0.4em)
#show heading: set text(fill: navy)
#show heading.where(level: 1): set text(15pt)
#show heading.where(level: 2): set text(12pt)
#show heading.where(level: 3): set text(10pt)
#show heading.where(level: 3): set block(above: 1em, below: 0.5em)

#let (long-in-cell, long-in-text) = (regex("[^ -]{22,}"), regex("[^ -]{50,}"))

#let words(value, long: long-in-text) = if type(value) == array {
  for (mark, piece) in value {
    piece = piece.replace("·", "\u{200a}·\u{200a}")
    if mark == "_" { sub(piece) } else if mark == "^" { super(piece) } else { piece }
  }
} else if value.contains(long) {
  // A long name may break anywhere, or it would run over its neighbours.
  show long: word => word.text.clusters().map(box).join()
  value
} else { value }

#let cell(own) = if type(own) != dictionary { words(own, long: long-in-cell) } else {
  let body = if own.link == "" { words(own.text, long: long-in-cell) } else {
    link(label(own.link), context counter(page).at(label(own.link)).first())
  }
  table.cell(
    colspan: own.span,
    fill: if own.fill != "" { rgb(own.fill) },
    if own.strong { strong(body) } else { body },
  )
}

// A row of one cell heads those below it, and stays with them.
#let row(cells, repeat) = if cells.len() == 1 and type(cells.at(0)) == dictionary {
  (table.header(level: 2, repeat: repeat, cell(cells.at(0))),)
} else { cells.map(cell) }

#let tabulate(own) = {
  let (working, form) = (own.style == "working", own.style == "form")
  set text(if working { 7.6pt } else if form { 10pt } else { 8.3pt })
  set par(leading: 0.42em)
  set table.cell(breakable: false)
  table(
    columns: own.columns.map(column => column.at(0) * 1fr),
    align: own.columns.map(column => if column.at(1) { right } else { left }),
    inset: (x: 3pt, y: if working { 1.9pt } else if form { 11pt } else { 2.5pt }),
    stroke: if form { 0.5pt + grey } else { (x: none, y: (if working { 0.15pt } else { 0.4pt }) + rule) },
    ..if own.headers != () {
      (table.header(..own.headers.map(name => table.cell(
        fill: navy, inset: (y: 2.5pt), text(white, strong(words(name))),
      ))),)
    },
    ..own.rows.map(cells => row(cells, not working)).join(),
  )
}

#let banner(body, colour) = block(
  width: 100%, inset: 5pt, fill: colour.lighten(90%), stroke: (left: 2.5pt + colour), body,
)

#let show-block(own) = if own.kind == "Heading" {
  let listed = own.level < 3
  let numbering = if listed and doc.numbered { "1.1" }
  let title = heading(level: own.level, outlined: listed, numbering: numbering, words(own.text))
  if own.label == "" { title } else [#title#label(own.label)]
} else if own.kind == "Text" {
  let body = words(own.text)
  if own.style == "note" { par(text(8.3pt, grey, body)) }
  else if own.style == "title" { v(35mm) + block(below: 6mm, text(26pt, navy, strong(body))) }
  else if own.style == "alert" { banner(body, rgb("#b3261e")) }
  else if own.style == "warning" { banner(text(8.3pt, body), rgb("#c77700")) }
  else if own.style == "good" { banner(body, rgb("#2e7d32")) }
  else { par(body) }
} else if own.kind == "Bullets" {
  text(9.3pt, list(spacing: 0.65em, ..own.items.map(words)))
} else if own.kind == "Table" {
  tabulate(own)
} else if own.kind == "Figure" {
  align(center, image(bytes(own.svg), format: "svg"))
} else if own.kind == "Beside" {
  let sides = (own.left, own.right).map(side => side.map(show-block).join())
  block(above: 1.1em, grid(columns: (3fr, 4fr), gutter: 5mm, ..sides))
} else {
  heading(outlined: false, [Contents])
  show outline.entry.where(level: 1): set text(weight: "bold")
  outline(title: none, depth: 2)
}

#for part in doc.parts {
  let edge(left, right) = text(8pt, grey, grid(columns: (1fr, auto), gutter: 5mm, left, right))
  page(
    paper: "a4",
    flipped: part.landscape,
    margin: (x: 15mm, top: 15mm, bottom: 14mm),
    header: edge(words(doc.title), words(part.running)),
    footer: edge(words(doc.footer), context [Page #counter(page).display("1 of 1", both: true)]),
    part.blocks.map(show-block).join(),
  )
}
