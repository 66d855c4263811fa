// Sets report.json. Its strings are shown as they are, and are never evaluated.
#let data = json("report.json")
#let (ink, muted, rule, wash, head, navy, link: blue) = (
  data.colours.pairs().map(((name, value)) => (name, rgb(value))).to-dict()
)
#let tone(name) = data.tones.at(name).map(rgb)
#let bar = 2pt + black

#set document(title: data.cover.title, description: data.cover.origin)
#set text(font: "Liberation Sans", size: 10pt, fill: ink, lang: data.language, hyphenate: false)
#set par(leading: 0.6em, spacing: 8pt, linebreaks: "simple")
#set block(spacing: 9pt)
#set table(inset: (x: data.inset * 1pt, y: 3pt), stroke: 0.4pt + rule)
#show table: set text(size: 8pt)
// The font's raised digits are too small to read in a table.
#show regex("⁻[⁰¹²³⁴-⁹]+"): set text(size: 1.2em, top-edge: 0.6em, baseline: 0.08em)
#show table: set par(leading: 0.45em)
#show heading.where(level: 1): set text(size: 14pt, fill: navy)
#show heading.where(level: 2): set text(size: 11.5pt, fill: navy)
#show heading: it => block(above: 20pt, below: 9pt, sticky: true, {
  // The number stands apart, as an ID such as 1.2 may follow it.
  if it.numbering != none { (it.numbering)() + h(0.8em) }
  it.body
})

#let captioning(it) = text(size: 9pt, weight: "bold", fill: navy, it.text)
#let note(body) = block(above: 5pt, below: 5pt, text(size: 8pt, fill: muted, body))
#let marked(changed, body) = if changed {
  block(width: 100%, stroke: (left: bar), outset: (left: 5pt), body)
} else { body }

#let citing(refers) = if refers.len() > 0 {
  let one((name, anchor)) = if anchor == none { name } else { link(label(anchor), name) }
  " (" + refers.map(one).join(", ") + ")"
}

#let cell(value, ..options) = if type(value) == str {
  table.cell(..options, value)
} else {
  let (body, fill) = (value.text, none)
  if "tone" in value {
    (body, fill) = (text(fill: tone(value.tone).first(), weight: "bold", body), tone(value.tone).last())
  }
  if "key" in value { fill = wash }
  if "to" in value { body = link(label(value.to), text(fill: blue, body)) }
  body += citing(value.at("refers", default: ()))
  table.cell(..options, fill: fill, colspan: value.at("span", default: 1), body)
}

// A cell of no width, which keeps the rows beside it on one page.
#let tie(height) = table.cell(rowspan: height, breakable: false, inset: 0pt, stroke: none, none)

// The first cell spans the folded lines and the rows that continue it, which keeps them on one page.
#let rows(entries, count, tied: false) = {
  let groups = ()
  for entry in entries {
    if entry.continues { groups.last().push(entry) } else { groups.push((entry,)) }
  }
  for (number, group) in groups.enumerate(start: 1) {
    let marks = if group.any(entry => entry.changed) { (stroke: (left: bar)) } else { (:) }
    let height = group.len() + group.filter(entry => entry.folded.len() > 0).len()
    if tied { (tie(height + int(number == groups.len())),) }
    (cell(group.first().cells.first(), rowspan: height, breakable: group.first().tall, ..marks),)
    for entry in group {
      entry.cells.slice(1).map(value => cell(value, breakable: entry.tall))
      if entry.folded.len() > 0 {
        let folded = entry.folded.map(((title, value)) => text(fill: muted, title) + value)
        (table.cell(colspan: count - 1, align: left, breakable: entry.tall, folded.join(h(12pt, weak: true) + " ")),)
      }
    }
  }
  ()
}

#let listing(it) = block(breakable: not it.short, above: 11pt, {
  // A short first note is tied to the last row, so that it never starts a page alone.
  let held = int(it.notes.len() > 0 and it.notes.first().len() < 800 and not it.rows.any(entry => entry.tall))
  // The caption is part of the header, so that it too is repeated on each page.
  let title = if it.caption == none { () } else {
    (table.cell(colspan: held + it.widths.len(), stroke: none, align: left, inset: (x: 0pt, top: 0pt, bottom: 5pt), captioning(it.caption)),)
  }
  let header = if it.header.len() == 0 { () } else {
    (table.header(..title, ..(tie(1),) * held, ..it.header.map(title => table.cell(fill: head, strong(title)))),)
  }
  let under = it.notes.slice(0, held).map(body => table.cell(
    colspan: it.widths.len(), stroke: none, align: left, inset: (x: 0pt, top: 7pt, bottom: 0pt), note(body),
  ))
  let whole = table(
    columns: (0pt,) * held + it.widths.map(width => width * 1pt),
    align: (left,) * held + it.right.map(numeric => if numeric { right } else { left }),
    ..header,
    ..rows(it.rows, it.widths.len(), tied: held == 1),
    ..under,
  )
  if it.caption == none { whole } else [#whole#label(it.caption.anchor)]
  it.notes.slice(held).map(note).join()
})

#let picture(it) = box(width: it.size.at(0) * 1pt, height: it.size.at(1) * 1pt, {
  image(it.file, width: 100%, height: 100%)
  for (x, y, width, height, number) in it.links {
    let area = box(width: width * 1pt, height: height * 1pt)
    place(top + left, dx: x * 1pt, dy: y * 1pt, link(label("sheet-" + str(number)), area))
  }
})

#let part(it) = if it.kind == "table" {
  listing(it)
} else if it.kind == "figure" {
  let whole = block(breakable: false, above: 12pt, width: 100%, marked(it.changed, align(center, {
    stack(dir: ltr, spacing: data.gap * 1pt, ..it.images.map(picture))
    block(above: 6pt, captioning(it.caption))
  })))
  [#whole#label(it.caption.anchor)]
} else {
  if it.title != "" { block(sticky: true, above: 12pt, below: 6pt, text(weight: "bold", fill: navy, it.title)) }
  let ends = it.refers.len() > 0 and it.text.ends-with(".")
  marked(it.changed, par(if ends { it.text.slice(0, -1) + citing(it.refers) + "." } else { it.text + citing(it.refers) }))
}

#let title-block(form) = grid(
  columns: form.widths.map(size => size * 1pt),
  rows: form.heights.map(size => size * 1pt),
  stroke: data.eskd.line * 1pt + black,
  inset: (x: 1.5pt),
  ..form.boxes.map(it => grid.cell(
    x: it.column, y: it.row, colspan: it.across, rowspan: it.down,
    align: horizon + if it.centred { center } else { left },
    text(size: it.size * 1pt, fill: black, {
      set par(leading: 0.4em)
      if it.text == data.eskd.page { str(here().page()) }
      else if it.text == data.eskd.pages { str(counter(page).final().first()) }
      else { it.text }
    }),
  )),
)

#let sheets(wide, cover: false, body) = {
  let it = data.pages.at(int(wide))
  let framed = data.eskd != none
  set page(
    width: it.width * 1pt,
    height: it.height * 1pt,
    margin: (top: it.top * 1pt, right: it.right * 1pt, bottom: it.bottom * 1pt, left: it.left * 1pt),
    header-ascent: 10pt,
    header: if not cover {
      text(size: 7.5pt, { text(fill: muted, it.running); h(1fr); strong(it.marking) })
      if not framed { block(above: 4pt, line(length: 100%, stroke: 0.4pt + rule)) }
    },
    footer: if not (cover or framed) {
      let (before, between, after) = data.numbering
      text(size: 7pt, fill: muted, {
        it.stamp
        h(1fr)
        context [#before#here().page()#between#counter(page).final().first()#after]
      })
    },
    background: if framed {
      place(top + left, image(it.frame, width: 100%, height: 100%))
      let edge = -data.eskd.edge * 1pt
      if not cover {
        place(bottom + right, dx: edge, dy: edge, context title-block(data.eskd.forms.at(int(here().page() != 2))))
      }
    },
  )
  body
}

#sheets(false, cover: true, {
  let it = data.cover
  align(right, strong(it.marking))
  if it.logo != none { align(center, picture(it.logo)) }
  align(center, text(size: 12pt, it.organisation))
  v(1fr)
  align(center, {
    block(text(size: 22pt, weight: "bold", fill: navy, it.title))
    block(above: 16pt, text(size: 14pt, it.kind))
    block(above: 14pt, text(size: 14pt, weight: "bold", it.number))
  })
  v(0.7fr)
  show table: set text(size: 9pt)
  table(columns: (3fr, 7.5fr), inset: 4pt, ..it.facts.map(((key, value)) => (table.cell(fill: wash, key), cell(value))).flatten())
  v(14pt)
  table(
    columns: (3fr, 3.5fr, 2.5fr, 1.5fr), inset: (x: 4pt, y: 8pt),
    ..it.signing.map(title => table.cell(fill: wash, inset: 4pt, title)),
    ..it.signatories.map(pair => (..pair, "", "")).flatten(),
  )
})

#let entry(number, title, anchor, indent: 0pt, column: 22pt) = link(label(anchor), grid(
  columns: (indent, column, 1fr, 24pt),
  none, number,
  [#title#box(width: 1fr, inset: (left: 3pt), text(fill: muted, weight: "regular", repeat(gap: 2pt)[.]))],
  align(bottom + right, context locate(label(anchor)).page()),
))

#let contents = {
  // The first title block is higher than the rest.
  if data.eskd != none { place(bottom, float: true, clearance: 0pt, block(height: 25mm)) }
  heading(outlined: false, bookmarked: true, data.contents)
  set text(size: 9pt)
  set par(leading: 0.45em)
  let sections = data.runs.map(run => run.sections).flatten().filter(it => it.key != "")
  let widest = calc.max(..sections.map(section => section.number.len())) * 5pt + 8pt
  for it in sections {
    if it.level == 1 {
      block(above: 7pt, below: 5pt, strong(entry(it.number, it.title, it.key)))
    } else {
      block(spacing: 5pt, entry(it.number, it.title, it.key, indent: 22pt, column: widest))
    }
    if it.key == "sheets" {
      for (anchor, title) in data.sheets { block(spacing: 5pt, entry("", title, anchor)) }
    }
  }
}

#sheets(false, contents)
#for run in data.runs {
  sheets(run.wide, for section in run.sections {
    let numbering = if section.number != "" { (..) => section.number }
    if section.key != "" [#heading(level: section.level, numbering: numbering, section.title)#label(section.key)]
    section.blocks.map(part).join()
  })
}
