// ---------- The style ----------

#let accent = rgb("#24557f")
#let grey = rgb("#5b6470")
#let pixel = 0.62pt // the scale of the figures
#let least-room = 70mm // to work in, on an exam

#set document(title: title)
#set page(paper: paper, margin: (x: 18mm, top: 16mm, bottom: 19mm))
#set text(size: 10.5pt, lang: "en", font: ("Libertinus Serif", "New Computer Modern Math"))
#set par(leading: 0.55em, spacing: 0.8em)
#show heading.where(level: 1): set text(size: 17pt)
#show heading.where(level: 2): set text(size: 12pt)
#show heading.where(level: 3): set text(size: 10pt, fill: accent)
#show heading: set block(above: 1em, below: 0.6em)
// A word too long for a line may break anywhere.
#show regex("[^ ]{45,}"): word => word.text.clusters().map(box).join()

// Text in which N_AB has its subscript.
#let subscripted = regex("\b[\p{L}\p{M}]{1,2}′?_[\p{L}\d_′]+")
#let words(body) = {
  show subscripted: name => {
    let (letter, ..low) = name.text.split("_")
    text(style: "italic", letter)
    sub(typographic: false, size: 0.72em, text(style: "normal", low.join(",")))
  }
  body
}

// A label is (style, x, y, text), and perhaps a subscript and more text.
#let drawing(alt: none, size: (0, 0), labels: (), lines: "") = {
  let styles = (
    plain: (size: 13.6 * pixel),
    name: (size: 15.4 * pixel, style: "italic"),
    load: (size: 14.6 * pixel, fill: rgb("#b3261e")),
  )
  let (width, height) = size.map(length => length * pixel)
  let body = box(width: width, height: height, {
    pdf.artifact(image(bytes(lines), width: width, height: height))
    for (style, x, y, ..parts) in labels {
      let label = for (n, part) in parts.enumerate() {
        if calc.odd(n) { sub(typographic: false, size: 0.78em, part) } else { part }
      }
      let (dx, dy) = (x * pixel - width / 2, y * pixel - height / 2)
      place(center + horizon, dx: dx, dy: dy, text(..styles.at(style), label))
    }
  })
  (width: width, height: height, body: figure(alt: alt, body))
}

// At its own size, or shrunk to fit these bounds.
#let own-picture(alt: none, data, width: 170mm, height: 90mm) = {
  let body = context {
    let natural = measure(image(data))
    let factor = calc.min(1, width / natural.width, height / natural.height)
    image(data, alt: alt, width: natural.width * factor)
  }
  (width: width, height: height, body: body)
}

// A figure, shrunk if it is wider than this.
#let shown(view, width) = {
  let body = box(width: view.width, view.body)
  if view.width <= width { return body }
  box(scale(width / view.width * 100%, reflow: true, body))
}

// One student's pages, which are numbered on their own.
#let copy(name: none, id: none, notice: none, name-line: false, body) = {
  set page(footer: context {
    let start = query(selector(<copy-start>).before(here())).last().location()
    let end = query(selector(<copy-end>).after(start)).first().location()
    set text(size: 9pt, fill: grey)
    grid(
      columns: (1fr, auto), gutter: 1em,
      (title, name, id).filter(part => part != none).join(" · "),
      [page #(here().page() - start.page() + 1) of #(end.page() - start.page() + 1)],
    )
  })
  block(width: 100%, stroke: (bottom: 1.2pt), inset: (bottom: 0.7em), {
    [#metadata(none)<copy-start>]
    heading(level: 1, title)
    (if name != none { strong(name) }, id, notice).filter(part => part != none).join(" · ")
    if name-line { block(above: 1.6em)[Name: #box(width: 80mm, stroke: (bottom: 0.5pt))] }
  })
  body
  [#metadata(none)<copy-end>]
}

// For printing on both sides. For one side, remove `to: "odd"`.
#let new-sheet = pagebreak(to: "odd")

// An answer is (id, words), and on an exam perhaps the height of a large box.
#let answers(find) = {
  let asked((id, words, ..rest)) = [#text(font: "DejaVu Sans Mono", size: 0.78em, id): #words]
  block(sticky: true, below: 0.6em)[*Find:*]
  if not exam { list(..find.map(asked)) } else { for answer in find {
    block(breakable: false, spacing: 0.5em, if answer.len() > 2 {
      block(above: 0.8em, below: 0.5em, asked(answer))
      rect(width: 100%, height: answer.last(), stroke: 0.6pt)
    } else {
      let frame = rect(width: 60mm, height: 10mm, stroke: 0.6pt)
      grid(columns: (1fr, auto), gutter: 1em, align: horizon, asked(answer), frame)
    })
  } }
}

// A problem stays on one page with its figure, unless it is taller than a page.
#let problem(id, name, statement: (), views: (), given: (), find: ()) = {
  block(above: 2em, layout(room => {
    let told = for paragraph in statement { par(paragraph) }
    let givens = if given != () {
      let values = given.map(((name, value)) => box[#text(style: "italic", words(name)) = #value])
      par[*Given:* #values.join([, ])]
    }
    let widest = calc.max(0pt, ..views.map(view => view.width))
    let body = {
      heading(level: 2)[#text(fill: accent, id) #h(0.3em) #name]
      if views.len() == 1 and widest < 0.45 * room.width and not exam {
        grid(columns: (1fr, widest), gutter: 1em, told + givens + answers(find), views.first().body)
      } else {
        told
        if views != () {
          let row = views.map(view => box(baseline: 50%, shown(view, room.width)))
          block(width: 100%, spacing: 0.6em, align(center, row.join(h(1em, weak: true))))
        }
        givens
        answers(find)
      }
    }
    // Measuring is slow, so a generous guess comes first.
    let texts = (name, ..statement, ..given.map(array.join), ..find.map(one => one.at(1)))
    let guess = texts.map(one => 1 + calc.quo(one.len(), 40)).sum() * 5mm
    guess += views.map(view => view.height).sum(default: 0pt)
    let may-be-tall = exam or guess > room.height
    let is-tall = may-be-tall and measure(body, width: room.width).height > room.height
    block(breakable: is-tall, width: 100%, body)
  }))
  if exam {
    set text(size: 9pt, fill: grey)
    block(breakable: false, height: least-room, above: 1em)[Your working for #id]
  }
}

#let solution(body) = {
  set text(size: 9.7pt)
  let rule = 1.5pt + accent.lighten(70%)
  block(width: 100%, above: 1.2em, stroke: (left: rule), inset: (left: 0.8em), body)
}

#let step(title) = heading(level: 3, words(title))
#let remark(body) = block(sticky: true, spacing: 0.7em, par(words(body)))
#let gap = h(0.5em)

#let items-of(body) = {
  if body.has("children") { body.children.map(items-of).flatten() } else { (body,) }
}

#let nothing = $""$.body // after it, a minus is spaced as a subtraction
#let mark = $&$.body

// Splits a formula's items at each &, and perhaps before each term.
#let split(items, terms: false) = {
  let (parts, before) = (((),), nothing)
  for item in items {
    let is-sign = before in (nothing, gap, ..items-of($=→<>≤≥×\(⟨$.body))
    if item == mark or (terms and item in items-of($+-$.body) and not is-sign) {
      parts.push((nothing,))
    }
    if item != mark { parts.last().push(item) }
    if item != [ ] { before = item }
  }
  parts
}

// A piece of a formula. If it is too wide it breaks between its terms, then inside its
// brackets and between its words. What cannot break is shrunk.
#let flowed(items, width) = {
  let whole = text(top-edge: "bounds", bottom-edge: "bounds", box($display(#items.join())$))
  if measure(whole).width <= width { return whole }
  let terms = split(items, terms: true)
  if terms.len() > 1 { return terms.map(term => flowed(term, width)).join() }
  let opened = items.map(item => {
    if item.func() == math.lr { items-of(item.body) }
    else if item.func() == text and " " in item.text.trim() {
      item.text.split(" ").map(word => text(word + " ")).intersperse(mark)
    } else { item }
  }).flatten()
  if opened != items { return flowed(opened, width) }
  shown((..measure(whole), body: whole), width)
}

// A formula may break at each &.
#let formula(line, width) = {
  let set-out = split(items-of(line.body)).map(piece => flowed(piece, width))
  if not line.has("alt") { return set-out.join() }
  set math.equation(alt: line.alt)
  set-out.first() + set-out.slice(1).map(pdf.artifact).join()
}

// Formulas, or lines of text. Short ones stand side by side.
#let equations(..lines) = pad(left: 1em, layout(room => {
  let indent = 2em.to-absolute()
  let lines = lines.pos().map(line => {
    if type(line) == str { words(line) } else { formula(line, room.width - indent) }
  })
  let widest = calc.max(..lines.map(line => measure(line).width))
  let abreast = calc.clamp(calc.floor(room.width / (widest + indent / 2)), 1, 3)
  set par(leading: 0.5em)
  let rows = lines.chunks(abreast)
  block(breakable: rows.len() > 3, for (n, row) in rows.enumerate() {
    let body = if abreast == 1 { par(hanging-indent: indent, row.first()) } else {
      par(row.map(box.with(width: room.width / abreast - 0.1pt)).join())
    }
    block(breakable: false, sticky: n == rows.len() - 2, spacing: 0.65em, body)
  })
}))

// A free body, with its equations beside it if there is room.
#let beside(view, lead: none, body) = layout(room => {
  let width = calc.min(0.95 * view.width, room.width)
  let lead = if lead != none { remark(lead) }
  if width < 0.62 * room.width {
    width = calc.min(width, 0.52 * room.width)
    let cells = (shown(view, width), lead + body)
    let both = grid(columns: (width, 1fr), gutter: 0.6em, align: horizon, ..cells)
    block(breakable: measure(both, width: room.width).height > room.height / 2, both)
  } else {
    lead
    block(width: 100%, sticky: true, align(center, shown(view, width)))
    body
  }
})

#let tabulation(headers, ..rows) = block(breakable: rows.pos().len() > 8, inset: (left: 1em), table(
  columns: headers.len(),
  inset: (x: 0.6em, y: 0.4em),
  stroke: (x, y) => if y > 0 { (top: if y == 1 { 0.6pt } else { 0.3pt + silver }) },
  table.header(..headers.map(header => strong(words(header)))),
  ..rows.pos().flatten().map(words),
))

#let plot(view, caption) = layout(room => block(breakable: false, width: 100%, align(center, {
  block(below: 0.2em, shown(view, calc.min(0.95 * view.width, room.width)))
  text(size: 9pt, words(caption))
})))
