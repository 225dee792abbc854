local panel = require("spec.support.panel")

local BLANK = { ".....", ".....", "....." }

describe("the 5x10 font", function()
  for _, wiring in ipairs({
    "",
    "read=true",
    "i2c=1",
    "model=ks0066",
    "model=ws0010",
    panel.BUSES["m68-8"],
    panel.BUSES["two-wire"],
  }) do
    it("is set at opening, and again by a repair: " .. wiring, function()
      local lcd = panel.open(wiring, { size = "20x1", font = "5x10" }):write("Łódź")
      panel.shows("Łódź", lcd.sim)
      lcd.sim:power_cycle()
      assert.is_nil(lcd.sim:cell(1, 1).lower_dots)
      assert.same(BLANK, lcd:refresh().sim:cell(1, 1).lower_dots)
      assert.equal("Łódź", panel.text(lcd.sim))
    end)
  end

  it("has four slots, and stand-ins for the rest", function()
    panel.shows("ąćęłsz", panel.open("size=20x1 font=5x10"):write("ąćęłśż").sim)
  end)

  it("never shows one character's shape for another's", function()
    local lcd, random = panel.open("size=8x1 font=5x10"), panel.random(1)
    local LETTERS = { "ą", "ć", "ę", "ł", "ś", "ż", "č", "ř", "x" }
    for _ = 1, 200 do
      local text = random(LETTERS) .. random(LETTERS) .. random(LETTERS) .. random(LETTERS)
      panel.shows(text, lcd:line(1, text).sim)
    end
  end)

  it("stays once command has set it, until command takes it back", function()
    local lcd = panel.open("size=20x1"):write("ąćę"):command(0x24):write("ł"):refresh()
    assert.same(BLANK, lcd.sim:cell(1, 1).lower_dots)
    panel.shows("ąćęł", lcd.sim)
    panel.shows("ąćęłśż", lcd:command(0x20):write("śż").sim)
    assert.is_nil(lcd.sim:cell(1, 1).lower_dots)
  end)

  it("keeps all the rows of a character that is written by hand", function()
    for _, code in ipairs({ 2, 3 }) do
      local lcd = panel.open("size=20x1 font=5x10"):command(0x50)
      for row = 1, 11 do
        lcd:data(row)
      end
      lcd:command(0x80):data(code):write("ąćęł").sim:power_cycle()
      local cell = lcd:refresh().sim:cell(1, 1)
      assert.same({ code, { ".#..#", ".#.#.", ".#.##" } }, { cell.code, cell.lower_dots })
      assert.equal(panel.drawing({ 1, 2, 3, 4, 5, 6, 7, 8 }), panel.dots(lcd.sim, 1, 1))
    end
  end)

  it("is refused where it cannot work", function()
    panel.raises("one row, not 2", panel.open, "font=5x10")
    panel.raises("try size=16x1-linear", panel.open, "font=5x10 size=16x1")
    panel.raises("a pt6314 has no 5x10 font", panel.open, "font=5x10 size=20x1 model=pt6314")
    local lcd = panel.open("size=20x1 font=5x10")
    panel.raises("use 0, 2, 4 or 6", lcd.glyph, lcd, panel.shape(1), { slot = 3 })
  end)
end)
