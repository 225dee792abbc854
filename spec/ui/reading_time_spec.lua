-- Whatever moves or turns by itself leaves time for all of it to be read.
local stage = require("spec.support.stage")
local ui = require("frontpanel.ui")

local function label(text)
  return ui.label({ text = text })
end

local function seen(screens)
  return "|" .. table.concat(screens, "|") .. "|"
end

describe("a ticker", function()
  it("starts again for another title of the same length", function()
    local ticker = ui.ticker({ text = "Yesterday once more", speed = 1, pause = 1 })
    local on = stage(ticker, "size=8x1")
    on.pass(4)
    ticker.text = "Tomorrow never dies"
    assert.equal("Tomorrow", on.step())
  end)

  it("keeps its place for a longer figure, however long it has run", function()
    local ticker = ui.ticker({ text = "the load is now 9", speed = 1, pause = 1 })
    local on = stage(ticker, "size=8x1")
    on.pass(20 * 7 + 4)
    on.shows("load is")
    ticker.text = "the load is now 10000.5"
    assert.equal("load is", on.step())
  end)

  it("stands still under a notice", function()
    local on = stage(ui.ticker({ text = "abcdefghijklmnop", speed = 1, pause = 1 }), "size=4x1")
    on.pass(2)
    on.app:notify("hi")
    on.step()
    assert.same({ "cdef" }, on.pass(3))
  end)
end)

describe("a text view", function()
  it("starts another text at its top, but keeps its place in one that grows", function()
    local view = ui.textview({ text = "a\nb\nc\nd" })
    local on = stage(view, "size=2x1")
    on.press("down")
    view.text = view.text .. "\ne"
    assert.equal("b↕", on.step())
    view.text = "v\nw\nx\ny"
    assert.equal("v↓", on.step())
  end)
end)

describe("a carousel", function()
  local LONG = "a title that takes far longer than five seconds to reach its END"

  it("lets a ticker or a rolling text view reach its end, and then turns", function()
    for _, long in ipairs({
      ui.ticker({ text = LONG }),
      ui.ticker({ text = LONG, mode = "bounce" }),
      ui.page({ ui.textview({ text = LONG, speed = 0.5 }) }),
    }) do
      local on = stage(ui.carousel({ seconds = 5, long, label("next") }), "size=16x1")
      assert.matches("END.*|next|", seen(on.pass(22)))
    end
  end)

  it("turns in the end, though its ticker's text keeps changing", function()
    local count = 0
    local function restless()
      count = count + 1
      return (count % 2 == 0 and "x" or "y") .. LONG
    end
    local on = stage(ui.carousel({ seconds = 5, ui.ticker({ text = restless }), label("next") }))
    assert.matches("|next|", seen(on.pass(25)))
  end)

  it("keeps a page whose edit is open, until its user has gone", function()
    local menu = ui.menu({ { "N", type = "number", value = 1 } })
    local on = stage(ui.carousel({ seconds = 5, menu, label("next") }))
    on.press("ok up")
    assert.same({}, on.pass(59))
    assert.same({ ">N             1", "next" }, on.pass(7))
  end)

  it("turns a page that has seconds, though it has none itself", function()
    local on = stage(ui.carousel({ ui.page({ seconds = 2, label("splash") }), label("home") }))
    assert.same({ "home" }, on.pass(20))
  end)

  it("gives its whole time to a page that the program chose, or that was covered", function()
    local carousel = ui.carousel({ seconds = 5, label("a"), label("b"), label("c") })
    local on = stage(carousel)
    on.pass(4.9)
    carousel.current = 3
    assert.equal("c", on.step())
    on.app:notify("x", 10)
    on.step()
    assert.same({ "c" }, on.pass(14.9))
    assert.same({ "a" }, on.pass(0.2))
  end)

  it("stays on its page when another is put before it", function()
    local carousel = ui.carousel({ label("a"), label("b") })
    local on = stage(carousel)
    table.insert(carousel, 1, label("new"))
    assert.same({ "a", 2 }, { on.step(), carousel.current })
  end)
end)
