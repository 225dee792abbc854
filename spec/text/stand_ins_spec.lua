local panel = require("spec.support.panel")

local function crowded(given)
  local lcd = panel.open(given)
  for slot = 0, 7 do
    lcd:glyph(panel.shape(slot), { slot = slot })
  end
  return lcd
end

local function shown(lcd, text)
  return panel.text(lcd:line(1, text).sim)
end

describe("a character that the ROM lacks", function()
  it("is drawn where it deserves a shape", function()
    local lcd = panel.open()
    for _, text in ipairs({ "CO₂", "⚠ 🌡 ☀", "Əliyev", "╔╦╗├┼┤", "♭♮⏩" }) do
      assert.equal(text, shown(lcd, text))
    end
    assert.equal("Ђopђe", shown(lcd, "Ђорђе"))
    assert.equal("Қaзaқ", shown(lcd, "Қазақ"))
  end)

  it("takes the nearest shape that there is", function()
    local lcd = panel.open()
    assert.equal("Viêt ngươi", shown(lcd, "Việt người"))
    assert.equal("αρχη", shown(lcd, "ἀρχῆ"))
    assert.equal("┌-┬-┐ ☀", shown(lcd, "╭━┳━╮ 🌞"))
    assert.equal("Bold 12 a", shown(lcd, "𝐁𝐨𝐥𝐝 𝟙𝟚 ⓐ"))
  end)

  it("is a plain letter while there is no slot", function()
    assert.equal("CO2 Dopde Eli", shown(crowded(), "CO₂ Ђорђе Əli"))
  end)

  it("reads back as a letter where a box piece has the same dots", function()
    assert.equal("т", shown(panel.open("rom=a02"), "т"))
  end)

  it("keeps the bars of a box level on a VFD", function()
    local sim = panel.open("model=pt6314"):write("┌─┬┼┐").sim
    for col = 1, 5 do
      assert.matches("###", sim:dots(1, col)[4], 1, true)
    end
  end)
end)

describe("a stand-in", function()
  it("never makes another number", function()
    local lcd = crowded()
    assert.equal("1/ / 5/ #5", shown(lcd, "1½ ¾ 5‰ ±5"))
    assert.equal("10^ 10^^ 11_ m2", shown(lcd, "10² 10⁻³ 11₂ m²"))
    assert.equal("^5 ^5 2*3 10.0>", shown(lcd, "~5 ≈5 2•3 10.0…"))
  end)

  it("tells apart what differs in meaning", function()
    for _, lcd in ipairs({ panel.open(), crowded() }) do
      for one, other in
        ("🔴 🟢 🔊 🔇 🔔 🔕 ☑ ☒ ☑ ☐ 👍 👎 ☀ 🌧"):gmatch("(%S+) (%S+)")
      do
        assert.not_equal(shown(lcd, one), shown(lcd, other))
      end
    end
  end)
end)
