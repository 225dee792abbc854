-- Editors reorder Hebrew too, so what is expected is built from pieces: back("abc") is "cba".
local board = require("spec.support.board")
local core = require("frontpanel.core")
local font = require("spec.support.font")
local fp = require("frontpanel")
local native = require("native")
local panel = require("spec.support.panel")
local shell = require("spec.support.shell")
local stage = require("spec.support.stage")
local ui = require("frontpanel.ui")

local PEACE, WORLD, HEAT = "שלום", "עולם", "חום"
local ALPHABET = "אבגדהוזחטיכלמנסעפצקרשת"

local function back(text)
  local reversed = ""
  for character in text:gmatch("[^\128-\191][\128-\191]*") do
    reversed = character .. reversed
  end
  return reversed
end

local function rows(lcd)
  return (table.concat(lcd:text(), "|"):gsub(" +|", "|"):gsub("[ |]+$", ""))
end

local function line(text, align)
  return rows(panel.open("size=40x2"):line(1, text, align))
end

describe("Hebrew", function()
  it("is drawn from the right, with its number from the left", function()
    local sim = panel.open():write(PEACE .. " 12").sim
    for col, character in ipairs({ "1", "2", false, "ם", "ו", "ל", "ש" }) do
      assert.equal(font[character] or panel.drawing({}), panel.dots(sim, 1, col))
    end
  end)

  it("keeps whole whatever is read from the left", function()
    local WHOLE = "-5|+3.5|21°C|50%|10:08:59|1,000|10–20|₪30|192.168.1.1/24|2001:db8::1|00:AA:11|"
      .. "Wi-Fi 6|/etc/config|f(x)|C++|███▌"
    for piece in WHOLE:gmatch("[^|]+") do
      assert.equal(
        back(WORLD) .. " " .. piece .. " " .. back(PEACE),
        line(PEACE .. " " .. piece .. " " .. WORLD)
      )
    end
  end)

  it("takes its direction from its first letter, or from a mark", function()
    assert.equal("!" .. back(PEACE), line(PEACE .. "!"))
    assert.equal(
      "Hi " .. back(PEACE .. " " .. WORLD) .. "!",
      line("Hi " .. PEACE .. " " .. WORLD .. "!")
    )
    assert.equal(back(PEACE) .. " 12", line("12 " .. PEACE))
    assert.equal(back(PEACE) .. " Hi", line(core.character(0x200F) .. "Hi " .. PEACE))
    assert.equal(back(PEACE) .. "!", line(core.character(0x200E) .. PEACE .. "!"))
    assert.equal("5-" .. back(PEACE), line(PEACE .. "-5"))
  end)

  it("has its brackets mirrored", function()
    assert.equal("(" .. back(WORLD) .. ") " .. back(PEACE), line(PEACE .. " (" .. WORLD .. ")"))
    assert.equal("[ok] " .. back(PEACE), line(PEACE .. " [ok]"))
    assert.equal("a (" .. back(PEACE) .. ") b", line("a (" .. PEACE .. ") b"))
  end)

  it("gives its points no cell", function()
    local pointed = "ש\214\184\215\129לו\214\185ם"
    assert.same({ back(PEACE), 4 }, { line(pointed), fp.width(pointed) })
  end)

  it("leaves padding where it is, and is aligned like other text", function()
    assert.equal("  " .. back(PEACE), line("  " .. PEACE .. "     "))
    assert.equal((" "):rep(36) .. back(PEACE), line(PEACE, "right"))
  end)

  it("keeps its beginning when clipped", function()
    local beginning = back(fp.slice(ALPHABET, 1, 16))
    assert.equal(beginning, rows(panel.open():line(1, ALPHABET)))
    assert.equal(beginning, rows(panel.open("wrap=false"):write(ALPHABET)))
    assert.equal(beginning, rows(stage(ui.label({ text = ALPHABET, height = 1 })).lcd))
  end)

  it("is written row by row in reading order", function()
    assert.equal(
      "ab" .. back(fp.slice(ALPHABET, 1, 14)) .. "|" .. back(fp.slice(ALPHABET, 15)),
      rows(panel.open():write("ab"):write(ALPHABET))
    )
  end)

  it("reads the same from a cursor that moves left", function()
    local lcd = panel.open():entry({ direction = "left" }):move(1, 16)
    lcd:write(PEACE .. " 12 "):write(WORLD)
    assert.equal("    " .. back(WORLD) .. " 12 " .. back(PEACE), rows(lcd))
  end)

  it("is left as it is after an override", function()
    assert.equal(PEACE .. " (1", line(core.character(0x202D) .. PEACE .. " (1"))
  end)
end)

describe("Hebrew in a widget", function()
  it("wraps in reading order, and every line keeps the paragraph's direction", function()
    local on =
      stage(ui.label({ text = PEACE .. " " .. WORLD .. " LAN " .. HEAT .. ".", width = 9 }))
    assert.equal(back(PEACE .. " " .. WORLD) .. "|." .. back(HEAT) .. " LAN", rows(on.lcd))
  end)

  it("does not mix with the label beside it", function()
    local on = stage(ui.page({
      ui.label({ row = 1, width = 4, text = PEACE }),
      ui.label({ row = 1, col = 5, width = 4, text = WORLD }),
      ui.label({ row = 1, col = 9, text = "12" }),
    }))
    assert.equal(back(PEACE) .. back(WORLD) .. "12", rows(on.lcd))
  end)

  it("leaves a menu's marker, label and value in their places", function()
    local on = stage(ui.menu({ { HEAT, value = 21 }, { PEACE, value = WORLD } }))
    assert.same({
      ">" .. back(HEAT) .. "          21",
      " " .. back(PEACE) .. "       " .. back(WORLD),
    }, on.lcd:text())
  end)

  it("leaves a text view's arrow, and a bar, at the right", function()
    local view = stage(ui.textview({ text = (PEACE .. " "):rep(9) }))
    assert.equal(back(PEACE .. " " .. PEACE .. " " .. PEACE) .. " ↓", view.lcd:text()[2])
    local bar = stage(ui.bar({ caption = HEAT, value = 25, height = 1 }))
    assert.equal(back(HEAT) .. " ███", rows(bar.lcd))
  end)

  it("scrolls to the right, a cell at a time, all the way round", function()
    local on = stage(ui.ticker({ text = ALPHABET, pause = 0, speed = 1 }))
    local round = (ALPHABET .. "   "):rep(2)
    for step = 1, 26 do
      assert.equal(back(fp.slice(round, step, step + 15)), on.lcd:text()[1])
      on.pass(1)
    end
  end)

  it("has an editor's cursor under the letter that it changes", function()
    local on = stage(ui.menu({ { "Name", type = "text", value = PEACE } }))
    for col = 4, 1, -1 do
      on.press("ok")
      assert.same({ 2, col }, { on.lcd:position() })
    end
    on.press("ok")
    assert.same({ "Name|↵" .. back(PEACE), 2, 1 }, { rows(on.lcd), on.lcd:position() })
  end)

  it("comes out of an editor in reading order, with nothing added", function()
    local item = { "Name", type = "text", value = PEACE .. " 12" }
    stage(ui.menu({ item })).press(("ok "):rep(9))
    assert.equal(PEACE .. " 12", item.value)
  end)
end)

describe("Hebrew from the command", function()
  after_each(shell.isolate)

  it("is ordered once, however often the screen is remembered", function()
    local wiring = panel.PINS .. " size=20x4"
    local bench = board(wiring)
    native.setenv("FRONTPANEL", wiring)
    shell.frontpanel("line", "1", PEACE .. " (12)")
    shell.frontpanel("write", ("לו "):rep(6) .. "לו LAN לו.")
    shell.frontpanel("line", "4", "end")
    local expected = {
      "(12) " .. back(PEACE),
      back(("לו "):rep(6) .. "לו"),
      "." .. back("לו") .. " LAN",
      "end",
    }
    assert.equal(table.concat(expected, "|"), panel.text(bench.look()))
  end)
end)
