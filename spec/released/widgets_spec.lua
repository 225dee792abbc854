-- docs/widgets.md: the widgets. The menu, the app and the inputs have files of their own.
local rig = require("spec.released.rig")
local ui = require("frontpanel.ui")

local stage = rig.stage

local function label(text)
  return ui.label({ text = text })
end

local function returning(value)
  return function()
    return value
  end
end

describe("released: every widget", function()
  it("owns a rectangle, which may count from the far edge", function()
    stage(
      ui.page({
        ui.label({ text = "top", width = 5, align = "right" }),
        ui.label({ text = "end", col = -3 }),
        ui.label({ text = "two rows", row = 2, col = 3, width = 4, height = 2 }),
        ui.label({ text = "last", row = -1 }),
      }),
      "size=16x4"
    ).shows("  top        end|  two|  rows|last")
  end)

  it("shows a changed field at the next step", function()
    local widget = label("old")
    local on = stage(ui.page({ widget }))
    widget.text, widget.row = "new", 2
    assert.equal("|new", on.step())
  end)

  it("is not drawn, and takes no keys, while it is hidden", function()
    local hidden, taken = true, 0
    local inner = ui.page({
      label("here"),
      hidden = function()
        return hidden
      end,
      keys = {
        ok = function()
          taken = taken + 1
        end,
      },
    })
    local on = stage(ui.page({ inner, ui.label({ row = 2, text = "never", hidden = true }) }))
    assert.same({ "", 0 }, { on.press("ok"), taken })
    hidden = false
    assert.same({ "here" }, on.pass(1.1))
    on.press("ok")
    assert.equal(1, taken)
  end)

  it("looks at its functions once a second, or at its interval", function()
    local text = "a"
    local function current()
      return text
    end
    for _, case in ipairs({ { seconds = 1 }, { seconds = 0.25, interval = 0.25 } }) do
      local on = stage(ui.label({ text = current, interval = case.interval }))
      text = text .. "b"
      assert.same({ text }, on.pass(case.seconds + 0.05))
    end
  end)

  it("names a field that it does not have", function()
    rig.raises("txet", ui.label, { txet = "" })
  end)
end)

describe("released: a label", function()
  it("wraps by word over its height, and aligns", function()
    local text = "Wraps by word, over its height"
    stage(ui.label({ text = text, align = "center" })).shows(" Wraps by word,|over its height")
  end)

  it("shows numbers, and a line end as a space when it has one row", function()
    stage(ui.page({ label(42), ui.label({ row = 2, text = "a\nb", align = "left" }) })).shows(
      "42|a b"
    )
  end)
end)

describe("released: a ticker", function()
  it("loops at three cells a second, after a pause of 1.5 s", function()
    local on = stage(ui.ticker({ text = "abcdefghij" }), "size=8x1")
    assert.same({}, on.pass(1.45))
    assert.same({ "bcdefghi", "cdefghij", "defghij" }, on.pass(1))
  end)

  it("comes round again, at its speed and with its pause", function()
    local on =
      stage(ui.ticker({ text = "abcdef", mode = "loop", speed = 2, pause = 2 }), "size=4x1")
    assert.same({}, on.pass(1.9))
    assert.same({ "bcde", "cdef", "def", "ef", "f", "   a", "  ab", " abc", "abcd" }, on.pass(4.2))
  end)

  it("bounces", function()
    local on =
      stage(ui.ticker({ text = "abcdef", mode = "bounce", speed = 1, pause = 3 }), "size=4x1")
    assert.same({ "bcde", "cdef" }, on.pass(6.9))
    assert.same({ "bcde", "abcd" }, on.pass(1.2))
  end)

  it("stands still, aligned, when its text fits", function()
    local on = stage(ui.ticker({ text = returning("fits"), align = "right" }), "size=8x1")
    assert.same({}, on.pass(10))
    on.shows("    fits")
  end)

  it("starts again for a new text, but not for a new figure", function()
    local ticker = ui.ticker({ text = "load is 9%", speed = 1, pause = 1 })
    local on = stage(ticker, "size=4x1")
    on.pass(2)
    ticker.text = "load is 10%"
    assert.equal("ad i", on.step())
    ticker.text = "something else altogether"
    assert.equal("some", on.step())
  end)
end)

describe("released: a bar", function()
  local function length(fields)
    local on = stage(ui.bar(fields), "size=20x1")
    assert.same({}, on.errors)
    return rig.bar_length(on.sim, 1, 1, 20)
  end

  it("has five steps a cell, from 0 to 100 or between its limits", function()
    assert.equal(43, length({ value = 43 }))
    assert.equal(80, length({ value = -4, min = -20, max = 0 }))
    assert.equal(25, length({ value = returning(2), min = returning(1), max = returning(5) }))
  end)

  it("is empty for nil and NaN", function()
    assert.equal(0, length({ value = returning(nil) }))
    assert.equal(0, length({ value = 0 / 0 }))
  end)

  it("has a caption", function()
    stage(ui.bar({ caption = "dB", value = 40 }), "size=8x1").shows("dB ██")
    stage(ui.bar({ caption = returning("dB"), value = 40 }), "size=8x1").shows("dB ██")
  end)

  it("rises by rows of dots when it is vertical", function()
    local on =
      stage(ui.page({ ui.bar({ col = -2, width = 2, value = 11, max = 16, vertical = true }) }))
    assert.same({ 3 * 5, 8 * 5 }, { rig.lit(on.sim, 1, 16), rig.lit(on.sim, 2, 16) })
    assert.equal(0, rig.lit(on.sim, 2, 14))
  end)
end)

describe("released: a graph", function()
  it("shows its values, from 0 to the highest in view", function()
    stage(ui.graph({ values = { 1000, 1, 2, 4, 8 } }), "size=4x1").shows("▁▂▄█")
  end)

  it("has limits, and takes samples by add", function()
    local graph = ui.graph({ min = 10, max = returning(18) })
    graph:add(12)
    graph:add(14)
    stage(graph, "size=4x1").shows("  ▂▄")
  end)

  it("samples its value at every interval", function()
    local level = 1
    local function sample()
      return level
    end
    local on = stage(ui.graph({ value = sample, max = 8, interval = 2 }), "size=4x1")
    level = 4
    assert.same({ "  ▁▄", " ▁▄▄" }, on.pass(4.1))
  end)
end)

describe("released: a big number", function()
  it("is four rows high where there is room", function()
    local rows = stage(ui.bignum({ value = 8, align = "right" }), "size=20x4").sim:text()
    assert.equal(
      "█▀█|█▄█|█ █|▀▀▀",
      (table.concat(rows, "|"):gsub((" "):rep(17), ""))
    )
    assert.not_matches("[%d:]", stage(ui.bignum({ value = "12:48" }), "size=20x4").step())
  end)

  it("is two rows high elsewhere, and other characters keep their size", function()
    local on = stage(ui.bignum({ value = returning("-3.7°C") }))
    assert.matches("°C$", rig.glass(on.sim))
    assert.not_matches("%d", rig.glass(on.sim))
    assert.is_true(rig.lit(on.sim, 1, 5) > 0 and rig.lit(on.sim, 2, 5) > 0)
  end)

  it("is shown small when it is too wide", function()
    stage(ui.bignum({ value = 123456 }), "size=8x2").shows("123456")
  end)
end)

describe("released: a spinner", function()
  it("shows its frames in turn, at its speed", function()
    assert.same({ "♡", "♥" }, stage(ui.spinner({ frames = "♥♡", speed = 2 })).pass(1.1))
  end)

  it("has frames of its own, at four a second", function()
    local on = stage(ui.spinner({ col = -1 }))
    local before = on.sim:cell(1, 16).changes
    on.pass(1.1)
    assert.equal(before + 4, on.sim:cell(1, 16).changes)
  end)
end)

describe("released: a text view", function()
  local TEXT = "one two three four five six"

  it("wraps by word, and scrolls by key", function()
    local on = stage(ui.textview({ text = TEXT }), "size=8x2")
    on.shows("one two|three  ↓")
    assert.equal("three  ↑|four   ↓", on.press("down"))
    assert.equal("one two|three  ↓", on.press("up"))
  end)

  it("scrolls by itself at a speed", function()
    local on = stage(ui.textview({ text = returning(TEXT), speed = 1 }), "size=8x2")
    assert.same({ "three  ↑|four   ↓" }, on.pass(1.1))
  end)

  it("follows the end of a text that grows", function()
    local log = ui.textview({ text = "a", follow = true })
    local on = stage(log, "size=8x2")
    log.text = "a\nb\nc"
    assert.equal("b      ↑|c", on.step())
  end)
end)

describe("released: a page", function()
  it("may hold pages", function()
    stage(ui.page({ ui.page({ row = 2, col = 3, ui.label({ col = 2, text = "in" }) }) })).shows(
      "|   in"
    )
  end)

  it("calls the function of each key with the app", function()
    local keys, called = {}, {}
    for name in ("up down left right ok back long_ok"):gmatch("%S+") do
      keys[name] = function(app)
        called[#called + 1] = name
        app:notify(name)
      end
    end
    for name in pairs(keys) do
      local on = stage(ui.page({ keys = keys }))
      assert.equal(name, on.press(name):match("[%a_]+"))
    end
    assert.equal(7, #called)
  end)

  it("opens a widget by key, and passes turns on", function()
    local seen
    local function turn(steps, app)
      seen = { steps, app }
    end
    local on = stage(ui.page({ label("page"), keys = { ok = label("opened"), turn = turn } }))
    on.press("-3")
    assert.equal(-3, seen[1])
    assert.equal(on.app, seen[2])
    assert.same({ "opened", "page" }, { on.press("ok"), on.press("back") })
  end)

  it("gives keys to its widgets first", function()
    local menu = ui.menu({ { "a" }, { "b" } })
    assert.equal(" a|>b", stage(ui.page({ menu, keys = { down = label("late") } })).press("down"))
  end)
end)

describe("released: a carousel", function()
  it("changes page by the arrows or the knob, and has keys", function()
    local carousel =
      ui.carousel({ label("a"), label("b"), label("c"), keys = { ok = label("ok") } })
    local on = stage(carousel)
    assert.equal("c", on.press("right down"))
    assert.equal(3, carousel.current)
    assert.equal("a", on.press("left up"))
    assert.equal("b", on.press("1"))
    assert.equal("ok", on.press("ok"))
  end)

  it("shows the page that current names", function()
    local carousel = ui.carousel({ label("a"), label("b"), current = 2 })
    local on = stage(carousel)
    on.shows("b")
    carousel.current = 1
    assert.equal("a", on.step())
  end)

  it("changes page by its seconds, or the page's own", function()
    local on = stage(ui.carousel({ seconds = 2, label("a"), ui.page({ seconds = 5, label("b") }) }))
    assert.same({}, on.pass(1.9))
    assert.same({ "b" }, on.pass(5))
    assert.same({ "a" }, on.pass(0.2))
  end)
end)

describe("released: a widget of one's own", function()
  it("draws on a canvas that clips, and says when it next must", function()
    local seen, own = {}, { row = 2, col = 3, width = 6, height = 2 }
    function own.draw(_, canvas, now)
      seen[#seen + 1] = { canvas.width, canvas.height, canvas.dot_rows, now }
      canvas:text(1, 2, "clipped")
      canvas:text(3, 1, "outside")
      canvas:line(2, canvas:glyph(rig.shape(1), { fallback = "g" }), "right")
      canvas:cursor(1, 2, "block")
      return 7
    end
    local on = stage(ui.page({ own }), "size=20x4")
    assert.equal("   clipp", rig.join({ on.sim:text()[2] }))
    assert.equal("#.#.#", on.sim:dots(3, 8)[1])
    assert.equal(0, rig.lit(on.sim, 4, 3))
    assert.is_true(on.sim:cell(2, 4).blink)
    on.pass(7.5)
    assert.same({ { 6, 2, 8, 1000 }, { 6, 2, 8, 1007 } }, seen)
  end)

  it("keeps a value live, and draws other widgets", function()
    local text, inner, own = "old", ui.label({ row = 2, text = "inner" }), {}
    local function current()
      return text
    end
    function own.draw(_, canvas)
      canvas:line(1, canvas:value(current) .. canvas:value("!"))
      canvas:draw(inner)
    end
    local on = stage(own)
    on.shows("old!|inner")
    text = "new"
    assert.same({ "new!|inner" }, on.pass(1.1))
  end)

  it("takes keys and turns, and is told when it is left", function()
    local events, own = {}, { draw = function() end }
    local on = stage(label("page"))
    local function note(event, app)
      events[#events + 1] = app == on.app and event
    end
    function own.key(_, name, app)
      note(name, app)
      return name ~= "back"
    end
    function own.turn(_, steps, app)
      note(steps, app)
      return true
    end
    function own.leave(_, app)
      note("left", app)
    end
    on.app:push(own)
    on.step()
    assert.equal("page", on.press("ok 2 back"))
    assert.same({ "ok", 2, "back", "left" }, events)
  end)
end)
