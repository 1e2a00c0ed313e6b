// Lays out data.json, which pdf_data.py writes. Its strings are only ever shown, never evaluated.
#let data = json("data.json")
#let look = data.look
#let (ink, muted, accent, soft) = (look.ink, look.muted, look.accent, look.soft).map(rgb)
#let hairline = 0.4pt + rgb(look.line)
#let colours = look.colours.pairs().map(((name, pair)) => (name, pair.map(rgb))).to-dict()
#let inset = look.cell_inset * 1pt

// A string, or its pieces where a word is too long for its line.
#let words(value) = if type(value) == str { value } else { value.map(piece => [#piece]).join(box()) }

#let styles = (
  plain: body => body,
  strong: text.with(weight: 600),
  muted: text.with(fill: muted),
  code: text.with(font: (look.code_family, ..look.families), size: 0.88em),
)
#let runs(items) = for (value, style) in items { styles.at(style)(words(value)) }
#let directed(item, body) = if "rtl" in item { align(right, text(dir: rtl, body)) } else { body }

#let cell(item, whole) = {
  if type(item) == str { return if whole { item } else { table.cell(breakable: true, item) } }
  let body = directed(item, runs(item.runs))
  if "depth" in item { body = pad(left: item.depth * look.indent * 1pt, body) }
  if "colour" in item {
    let (fill, on) = colours.at(item.colour)
    table.cell(fill: fill, breakable: not whole, text(fill: on, body))
  } else if whole { body } else { table.cell(breakable: true, body) }
}

#let draw-table(item) = block(above: 6pt, below: 9pt, breakable: not item.whole, {
  // Kerning costs a quarter of the time, and is hardly seen at this size.
  set text(size: look.table_size * 1pt, kerning: false)
  set par(leading: 0.52em)
  table(
    columns: item.shares.map(share => share * 100%),
    align: item.aligns.map(name => (left: left, center: center, right: right).at(name)),
    ..if item.header != none {
      (table.header(..item.header.map(name => table.cell(fill: soft, styles.at("strong")(words(name))))),)
    },
    ..for (whole, cells) in item.rows { cells.map(each => cell(each, whole)) },
  )
})

#let draw-heading(item) = heading(level: item.level, outlined: item.level <= 2, bookmarked: item.level <= 2, {
  if item.label != "" [#text(fill: accent, words(item.label))#"\u{2002}"]
  words(item.text)
})

#let draw-paragraph(item) = {
  let body = directed(item, runs(item.runs))
  if "colour" not in item { return block(above: 7pt, below: 7pt, width: 100%, sticky: item.sticky, body) }
  let (fill, on) = colours.at(item.colour)
  block(above: 8pt, below: 8pt, width: 100%, fill: fill, inset: 7pt, stroke: (left: 2pt + on), text(fill: on, body))
}

#let draw-figure(item) = context {
  let drawing = image.with(bytes(item.svg), format: "svg", alt: item.alt)
  let size = measure(drawing())
  let shrink = calc.min(1, look.text_width * 1pt / size.width, look.figure_height * 1pt / size.height)
  block(above: 10pt, below: 6pt, width: 100%, sticky: true, align(center, drawing(width: size.width * shrink)))
  block(below: 10pt, width: 100%, align(center, text(size: look.table_size * 1pt, fill: muted, words(item.caption))))
}

#let drawers = (table: draw-table, heading: draw-heading, paragraph: draw-paragraph, figure: draw-figure)
#let draw(blocks) = for item in blocks { drawers.at(item.kind)(item) }

#let small = text.with(size: look.margin_size * 1pt, fill: muted)
#let head(name) = small(grid(columns: (3fr, 1fr), gutter: 12pt, align: (left + bottom, right + bottom),
  words(data.head), text(weight: 600, words(name))))
#let number = if data.numbered {
  place(top + right, dy: 6pt, small(context [Page #here().page() of #counter(page).final().first()]))
}
#let foot = {
  block(width: 100%, stroke: (top: hairline), inset: (top: 6pt, right: 70pt), small(words(data.footer)))
  number
}

#set document(title: data.name)
#set text(font: look.families, size: look.body_size * 1pt, fill: ink, lang: "en", hyphenate: false, ligatures: false)
#set text(overhang: false, cjk-latin-spacing: none)
#set par(leading: 0.6em, linebreaks: "simple")
#set page(
  width: look.page_width * 1pt,
  height: look.page_height * 1pt,
  margin: (x: look.margin_side * 1pt, top: look.margin_top * 1pt, bottom: look.margin_bottom * 1pt),
  footer: foot,
)
#set table(stroke: (x: none, y: hairline), inset: (x: inset, y: 4.6pt))
#set table.cell(breakable: false)
#show heading: it => block(
  above: (24pt, 19pt, 14pt, 12pt).at(it.level - 1),
  below: (12pt, 9pt, 6pt, 6pt).at(it.level - 1),
  sticky: true,
  text(size: look.heading_sizes.at(it.level - 1) * 1pt, weight: 600, fill: if it.level == 3 { accent } else { ink }, it.body),
)

#if data.cover != none {
  page(footer: none, {
    v(130pt)
    line(length: 56pt, stroke: 3pt + accent)
    block(above: 22pt, text(size: look.title_size * 1pt, weight: 600, fill: accent, words(data.title)))
    block(above: 20pt, text(size: look.subject_size * 1pt, words(data.subject)))
    v(1fr)
    draw(data.cover)
  })
  page(header: head("Contents"), {
    block(below: 16pt, text(size: look.heading_sizes.first() * 1pt, weight: 600)[Contents])
    show outline.entry: it => block(above: if it.level == 1 { 12pt } else { 6.5pt }, link(
      it.element.location(),
      grid(
        columns: (if it.level == 1 { 0pt } else { 14pt }, 1fr, 30pt),
        align: (left, left, right + bottom),
        [],
        {
          text(weight: if it.level == 1 { 600 } else { 400 }, it.body())
          [ ]
          box(width: 1fr, text(fill: muted, repeat(gap: 3pt, ".")))
        },
        it.page(),
      ),
    ))
    outline(title: none, depth: 2)
  })
}

#for section in data.sections { page(header: head(section.name), draw(section.blocks)) }

// The pages of a long document that is laid out in parts: a number and unseen headings, for a part to be put on.
#if data.blank_pages.len() > 0 {
  set page(footer: number)
  show heading: none
  for headings in data.blank_pages { page(draw(headings)) }
}
