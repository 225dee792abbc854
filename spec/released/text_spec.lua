-- docs/text.md
local fp = require("frontpanel")
local rig = require("spec.released.rig")

local function written(text, options)
  return rig.glass(rig.open(options):write(text).sim)
end

-- Takes slots, in row 2.
local function show_glyphs(lcd, count)
  local glyphs = {}
  for n = 1, count do
    glyphs[n] = lcd:glyph(rig.shape(n))
  end
  return lcd:line(2, table.concat(glyphs))
end

local function first_row(lcd)
  return rig.join({ lcd.sim:text()[1] })
end

describe("released: text", function()
  it("takes the ROM's code, one of the same shape, or a slot", function()
    assert.equal(
      "21.5°C Łódź|ПPИBET ♥ ｶﾅ",
      written("21.5°C Łódź\nПРИВЕТ ♥ カナ")
    )
    assert.equal("ｶﾞ", written("ガ"))
  end)

  it("takes a stand-in while it has no slot, and else a question mark", function()
    local lcd = show_glyphs(rig.open(), 8):line(1, "żЛ漢")
    assert.equal("zL?", first_row(lcd))
    assert.equal("żЛ?", first_row(lcd:line(2, "")))
  end)

  for what, case in pairs({
    ["decomposed accents"] = { "z\204\135", "ż" },
    ["what has no width"] = { "\239\187\191a\226\128\139b\239\184\143\1\0c", "abc" },
    ["terminal escapes"] = { "\27[1mbold\27[0m", "bold" },
    LF = { "a\nb", "a|b" },
    CRLF = { "a\r\nb", "a|b" },
    ["CR alone"] = { "abc\rX", "Xbc" },
    ["a tab"] = { "a\tb", "a   b" },
    ["spaces, dashes and quotes"] = { "a\194\160b–c “d”", 'a b-c "d"' },
    ["Windows-1252"] = { "caf\233 \128", "café €" },
  }) do
    it("takes " .. what, function()
      assert.equal(case[2], written(case[1]))
    end)
  end

  it("has a space for a line end in line()", function()
    rig.shows("a b c", rig.open():line(1, "a\nb\r\nc").sim)
  end)

  it("is measured and cut by cells", function()
    assert.equal(4, fp.width("\27[1mŁódź\27[0m"))
    assert.equal(5, fp.width("ab\nŁódź!\nc"))
    assert.equal(2, fp.width("ガ"))
    assert.equal("dź", fp.slice("Łódź", -2))
    assert.equal("ód", fp.slice("Łódź", 2, 3))
    assert.equal("a b", fp.slice("a\nb", 1, -1))
  end)

  it("has the letters and icons of the built-in font", function()
    local sample =
      "\\ ~ ¿ Ø ő ș Ψ ж є € ↑ ▄ 📶 🔋 🪫 🔒 🔓 🔔 ✓ ✗ ▶ ⏸ ⏭ ⏮ ♥ ♪ ★ ⚡"
    local lcd = rig.open()
    for character in sample:gmatch("%S+") do
      rig.shows(character, lcd:line(1, character).sim)
    end
  end)
end)

describe("released: a glyph", function()
  local FACE = { ".....", ".#.#.", ".....", "#...#", ".###.", ".....", "....." }
  local lcd
  before_each(function()
    lcd = rig.open()
  end)

  it("is drawings or numbers, and the same shape is the same character", function()
    local face = lcd:glyph(FACE)
    local dots = lcd:write("Hello ", face).sim:dots(1, 7)
    assert.equal(table.concat(FACE) .. ".....", table.concat(dots))
    assert.equal(face, lcd:glyph({ 0, 10, 0, 17, 14, 0, 0, 0 }))
    assert.equal(1, fp.width(face))
  end)

  it("changes where it stands, or gives any character its shape, with char", function()
    local face = lcd:glyph(FACE)
    lcd:write(face, "x"):glyph({ 0, 11, 0, 17, 14, 0, 0 }, { char = face })
    assert.equal(".#.##", lcd.sim:dots(1, 1)[2])
    assert.equal("x", lcd:glyph(FACE, { char = "x" }))
    assert.equal(".#.#.", lcd.sim:dots(1, 2)[2])
  end)

  it("shows its fallback while it has no slot", function()
    show_glyphs(lcd, 8):line(1, lcd:glyph(rig.shape(9), { fallback = "F" }))
    assert.equal("F", first_row(lcd))
  end)

  it("may be pinned to a slot, for raw", function()
    lcd:glyph(rig.shape(100), { slot = 5 })
    assert.equal("⑤", first_row(show_glyphs(lcd:raw("\5"), 8)))
    assert.equal("..#..", lcd.sim:dots(1, 1)[4])
  end)

  it("takes no slot if the ROM has its shape", function()
    local letter_t = lcd:glyph({ 31, 4, 4, 4, 4, 4, 4 })
    assert.equal(84, lcd:write(letter_t).sim:cell(1, 1).code)
  end)
end)

describe("released: the slots", function()
  it("go to glyphs before letters", function()
    assert.equal("z", first_row(show_glyphs(rig.open():line(1, "ż"), 8)))
  end)

  it("go to what shows already", function()
    assert.equal("żЛ", first_row(show_glyphs(rig.open(), 6):line(1, "żЛ")))
    assert.equal("Lż", first_row(show_glyphs(rig.open(), 7):line(1, " ż"):line(1, "Лż")))
  end)

  it("go to a letter with no good stand-in before one that loses an accent", function()
    assert.equal("zЛ", first_row(show_glyphs(rig.open(), 7):line(1, "żЛ")))
  end)

  it("go to what is visible", function()
    local lcd = rig.open("wrap=false"):write("ąćęńśźčř        ż")
    assert.matches("ż$", first_row(lcd:shift(-1)))
  end)

  it("are eight for each controller of a 40x4", function()
    local lcd = rig.open("model=l4044"):line(1, "ąćęńśźčř"):line(3, "БГДЖИЛПФ")
    rig.shows("ąćęńśźčř||БГДЖИЛПФ", lcd.sim)
  end)
end)
