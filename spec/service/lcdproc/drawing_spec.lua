local lcdproc = require("spec.support.lcdproc")
local panel = require("spec.support.panel")

-- Each widget is its type and the rest of its widget_set. A > in front puts it in the first one.
local function showing(widgets, display_options, app_options)
  local on, lines = lcdproc.serve(nil, display_options, app_options), { "screen_add s" }
  for id, widget in ipairs(widgets) do
    local inside, kind, values = widget:match("^(>?)(%a+) (.*)$")
    local place = inside == ">" and " -in 1" or ""
    table.insert(lines, ("widget_add s %d %s%s"):format(id, kind, place))
    table.insert(lines, ("widget_set s %d %s"):format(id, values))
  end
  return on, on.client(table.concat(lines, "\n"))
end

-- The glass at this tick and those that follow.
local function ticks(on, count)
  local frames = {}
  for i = 1, count do
    frames[i] = panel.text(on.sim)
    on.pass(1 / 8)
  end
  return table.concat(frames, ",")
end

describe("an LCDproc screen", function()
  after_each(lcdproc.close_all)

  it("draws strings in order, cut at the edge, and none that is off the glass", function()
    local off = { "string 0 1 x", "string 1 0 x", "string 21 1 x", "string 1 5 x" }
    showing(off).shows("")
    showing({ "string 1 1 abcdef", "string 2 1 { X}", "string 18 2 long" }).shows(
      "a Xdef|                 lon"
    )
  end)

  it("shows a change in the same step, and then rests", function()
    local on, client = showing({ "string 1 1 old", "scroller 1 2 9 2 h 1 fits" })
    client.run("widget_set s 1 1 1 new")
    on.shows("new|fits")
    on.pass(600)
    assert.equal(0, on.wakes)
  end)

  it("reads UTF-8, or else Latin-1, and keeps a cell for a control character", function()
    local on = showing({ "string 1 1 Łódź", "string 1 2 Gr\252n", "string 1 3 a\\tb\27[2Jc" })
    on.shows("Łódź|Grün|a b [2Jc")
    showing({ "string 1 1 \195\169\233" }).shows("Ã©é")
  end)

  it("draws bars to the dot, beside big digits", function()
    local on = showing({ "hbar 1 1 12", "vbar 5 4 19", "num 7 4", "num 10 10", "num 11 11" })
    on.shows("██▍   █ ▋|    ▃ █▄▋•|    █   ▋•|    █   ▘")
    assert.equal(("##... "):rep(7) .. "##...", panel.dots(on.sim, 1, 3))
    showing({ "num 2 7" }, "size=16x1").shows(" 7")
  end)

  it("leaves the cells past a bar alone", function()
    showing({ "string 1 1 abc", "hbar 1 1 5", "vbar 3 2 8", "hbar 2 1 -4" }).shows("█bc|  █")
  end)

  it("draws a pbar within its width, labels and all", function()
    showing({
      "pbar 1 1 6 500",
      "pbar 1 2 8 2000 L: R",
      "pbar 1 3 3 1000",
      "pbar 1 4 5 250 >",
    }).shows("[██  ]|L:█████R|███|>█")
  end)

  it("draws icons, by names in any case", function()
    showing({ "icon 1 1 heart_filled", "icon 2 1 NEXT", "icon 4 1 Block_Filled" }).shows("♥>|█")
  end)

  it("frames a title with blocks, and scrolls a long one", function()
    showing({ "title Hi" }, "size=16x2").shows("██ Hi ██████████")
    local frames = ticks(showing({ "title abcd" }, "size=8x2"), 8):gsub(" ?██ ?", "")
    assert.equal("ab,bc,cd,cd,cd,bc,ab,ab", frames)
  end)

  it("moves scrollers as LCDd does", function()
    for values, expected in pairs({
      ["1 1 2 1 h 1 abcd"] = "cd,cd,bc,ab,ab,bc",
      ["1 1 2 1 h 2 abc"] = "ab,ab,bc,bc,bc,bc",
      ["1 1 5 1 h -2 abcdefghi"] = "abcde,cdefg,efghi,cdefg,abcde,cdefg",
      ["1 1 2 1 m 1 abc"] = " a,ab,bc,c, a,ab",
      ["1 1 2 1 m 0 abc"] = " a, a, a, a, a, a",
      ["1 1 2 2 v 1 abcde"] = "ab|cd,cd|e,cd|e,ab|cd,ab|cd,cd|e",
    }) do
      assert.equal(expected, ticks(showing({ "scroller " .. values }), 6), values)
    end
  end)

  it("scrolls a frame's rows through its box, and cuts them there", function()
    local on, client = showing({
      "frame 3 2 6 3 4 3 v 1",
      ">string 1 1 first",
      ">string 2 2 b",
      ">hbar 1 3 99",
    })
    assert.equal("|  firs|   b,|   b|  ████,|  firs|   b", ticks(on, 3))
    client.run("widget_del s 3")
    on.shows("||  ████")
  end)

  it("scrolls as a whole if it is taller than the display", function()
    local on, client = showing({ "string 1 1 a", "string 1 3 c" }, "size=8x2")
    client.run("screen_set s -hgt 3 -duration 6")
    assert.equal("a,a,|c,|c,a", ticks(on, 5))
  end)

  it("has a heartbeat, unless the client or the option says no", function()
    local on, client = showing({}, "size=8x2", { lcdproc_heartbeat = true })
    assert.equal("♡,♥,♡,♥,♥,♥,♥,♥,♡", (ticks(on, 9):gsub(" ", "")))
    client.run("screen_set s -heartbeat off")
    on.shows("")
  end)

  it("uses the display's own cursor", function()
    local on, client = showing({})
    client.run("screen_set s -cursor under -cursor_x 3 -cursor_y 2")
    assert.equal("line", on.sim:state().cursor)
    assert.same({ 2, 3 }, { on.lcd:position() })
    client.run("screen_del s")
    assert.equal("off", on.sim:state().cursor)
  end)

  it("has the backlight while it shows, and its client's word wins", function()
    local on, client = showing({}, "i2c=1")
    local function light(count)
      local levels = ""
      for _ = 1, count do
        levels = levels .. (on.sim:state().brightness > 0 and "#" or ".")
        on.pass(1 / 8)
      end
      return levels
    end
    client.run("screen_set s -backlight blink")
    assert.equal("##############..", light(16))
    client.run("backlight flash")
    assert.equal("#######.", light(8))
    client.run("backlight on\nbacklight toggle")
    assert.equal("..", light(2))
    client.run("screen_del s")
    assert.equal("#", light(1))
  end)

  it("only dims a VFD, which has no backlight", function()
    local on, client = showing({}, "model=pt6314")
    client.run("backlight off")
    assert.equal(25, on.sim:state().brightness)
  end)
end)
