local hand = require("spec.support.hand")
local panel = require("spec.support.panel")

describe("rows", function()
  it("wrap in reading order on a 20x4", function()
    panel.shows(
      "abcdefghijklmnopqrst|uvwxy",
      panel.open("size=20x4"):write("abcdefghijklmnopqrstuvwxy").sim
    )
  end)

  it("start at 00, 40, 10 and 50 on a 16x4", function()
    local lcd = panel.open("size=16x4 read=true")
    for row, address in ipairs({ 0x00, 0x40, 0x10, 0x50 }) do
      assert.same({ false, address }, { lcd:line(row, "row " .. row):move(row, 1):status() })
    end
    panel.shows("row 1|row 2|row 3|row 4", lcd.sim)
  end)

  it("start elsewhere on a 16x4 with row3_address", function()
    local lcd = panel.open("size=16x4 read=true row3_address=0x14")
    assert.same({ false, 0x54 }, { lcd:move(4):status() })
  end)

  it("hold 13 characters on both kinds of 16x1, which differ", function()
    panel.shows("Hello, world!", panel.open("size=16x1"):write("Hello, world!").sim)
    panel.shows("Hello, world!", panel.open("size=16x1-linear"):write("Hello, world!").sim)
    local mismatched = panel.open({ size = "16x1-linear", sim = hand.panel("size=16x1") })
    panel.shows("Hello, w", mismatched:write("Hello, world!").sim)
  end)

  for size in
    ("1x1 8x1 8x2 12x2 12x3 16x2 20x1 20x2 24x2 40x1 40x2 80x1 10x4 20x4 27x4 40x4"):gmatch("%S+")
  do
    it("fill every cell of a " .. size, function()
      local lcd, rows = panel.open({ size = size }), {}
      for row = 1, lcd.rows do
        rows[row] = (row .. "abcdefg"):rep(10):sub(1, lcd.cols)
      end
      panel.shows(table.concat(rows, "|"), lcd:write(table.concat(rows), "dropped").sim)
      assert.same(rows, lcd:text())
    end)
  end

  it("skip nothing at a newline after a full row", function()
    panel.shows("12345678|next", panel.open("size=8x2"):write("12345678\nnext\nlost").sim)
  end)

  it("run on out of sight with wrap=false, for shift to show", function()
    local lcd = panel.open("size=8x2 wrap=false"):write("0123456789abcdef")
    panel.shows("01234567", lcd.sim)
    panel.shows("89abcdef", lcd:shift(-8).sim)
    assert.equal("89abcdef", lcd:text()[1])
  end)

  it("clip at the edge with wrap=false on four rows", function()
    panel.shows(("x"):rep(20), panel.open("size=20x4 wrap=false"):write(("x"):rep(30)).sim)
  end)
end)

describe("a 40x4", function()
  it("has a glyph right on rows 1 and 4, and one cursor on row 3", function()
    local lcd = panel.open("model=l4044")
    local glyph = lcd:glyph(panel.shape(1))
    lcd:cursor("both"):line(1, glyph):line(4, glyph):move(3, 5)
    local cursors = {}
    for row = 1, 4 do
      for col = 1, 40 do
        cursors[#cursors + 1] = lcd.sim:cell(row, col).cursor and row .. "," .. col or nil
      end
    end
    assert.same({ "3,5" }, cursors)
    assert.equal(panel.drawing(panel.shape(1)), panel.dots(lcd.sim, 1, 1))
    assert.equal(panel.drawing(panel.shape(1)), panel.dots(lcd.sim, 4, 1))
    assert.equal(0, lcd:move(1, 1):move(4, 1).sim._panel:state().two_cursors)
  end)

  it("shifts both halves, and comes home despite the sheet's two restrictions", function()
    local lcd = panel.open("model=l4044"):write("a\nb\nc\nd"):shift(2)
    panel.shows("  a|  b|  c|  d", lcd.sim)
    panel.shows("a|b|c|d", lcd:cursor("line"):move(1, 0x23 + 1):command(0x02):refresh().sim)
    panel.shows("x", lcd:write(("y"):rep(160)):shift(3):clear():write("x").sim)
  end)

  it("sends to one controller while the other is busy", function()
    local function nanoseconds(size, count)
      local lcd = panel.open({ size = size })
      local before = lcd.sim._panel:state().now_ns
      return lcd:write(("x"):rep(count)).sim._panel:state().now_ns - before
    end
    assert.is_true(nanoseconds("40x4", 160) < 1.15 * nanoseconds("20x4", 80))
  end)
end)
