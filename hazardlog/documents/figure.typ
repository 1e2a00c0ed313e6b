// A drawing alone, on a page of its own size.
#let data = json("data.json")
#set page(width: auto, height: auto, margin: 0pt)
#set text(font: data.look.families)
#let drawing = image.with(bytes(data.svg), format: "svg")
#context {
  let size = measure(drawing())
  let shrink = calc.min(1, data.look.text_width * 1pt / size.width, data.look.figure_height * 1pt / size.height)
  drawing(width: size.width * shrink)
}
