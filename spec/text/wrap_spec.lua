local core = require("frontpanel.core")
local panel = require("spec.support.panel")
local stage = require("spec.support.stage")
local ui = require("frontpanel.ui")

-- <A0> is that code point.
local function decode(text)
  return (text:gsub("<(%x+)>", function(hex)
    return core.character(tonumber(hex, 16))
  end))
end

local function wrapped(text, width)
  return panel.text(stage(ui.label({ text = decode(text), width = width }), "size=40x4").sim)
end

local function check(cases)
  for _, case in ipairs(cases) do
    assert.equal(case[3], wrapped(case[1], case[2]))
  end
end

describe("wrapping", function()
  it("holds at every no-break space, non-breaking hyphen and word joiner", function()
    check({
      { "Outside it 21<A0>°C", 14, "Outside it|21 °C" },
      { "Speed is 50<202F>km", 11, "Speed is|50 km" },
      { "Total is 1<2007>000", 11, "Total is|1 000" },
      { "Total is 1<2009>000", 11, "Total is|1 000" },
      { "Ask Dr.<A0>Who", 8, "Ask|Dr. Who" },
      { "Join Wi<2011>Fi", 9, "Join|Wi-Fi" },
      { "Join Wi-<2060>Fi", 9, "Join|Wi-Fi" },
      { "Join Wi-<FEFF>Fi", 9, "Join|Wi-Fi" },
      { "Tout effacer ?", 12, "Tout|effacer ?" },
    })
  end)

  it("breaks after a hyphen, a dash or a slash between words", function()
    check({
      { "Wi-Fi-Zugangspunkt", 16, "Wi-Fi-|Zugangspunkt" },
      { "A well-known fact", 11, "A well-|known fact" },
      { "It was—and is", 8, "It was-|and is" },
      { "Turn on/off", 9, "Turn on/|off" },
    })
  end)

  it("keeps a minus, a range, a flag and a unit whole", function()
    check({
      { "It is -12 now", 8, "It is|-12 now" },
      { "From 10–20", 9, "From|10-20" },
      { "Use --force", 8, "Use|--force" },
      { "Go in km/h", 9, "Go in|km/h" },
    })
  end)

  it("uses soft hyphens and zero-width spaces only where it needs them", function()
    check({
      { "Zu<AD>gangs<AD>punkt", 16, "Zugangspunkt" },
      { "Zu<AD>gangs<AD>punkt", 8, "Zugangs-|punkt" },
      { "Zu<AD>gangs<AD>punkt", 7, "Zu-|gangs-|punkt" },
      { "Access<200B>Point", 8, "Access|Point" },
    })
  end)

  it("breaks what is too long for any line at its least bad place", function()
    check({
      { "abcdefghijkl", 8, "abcdefgh|ijkl" },
      { "abcde<A0>fghij", 8, "abcde|fghij" },
      { "http://192.168.100.200/x", 16, "http://|192.168.100.200/|x" },
      { "Gateway:192.168.1.10", 16, "Gateway:|192.168.1.10" },
      { "offset=-12345", 9, "offset=|-12345" },
      { "アイウガ", 4, "ｱｲｳ|ｶﾞ" },
    })
  end)

  it("keeps indents, blank lines and the breaks that are given", function()
    check({
      { "  one two\n\nthree", 7, "  one|two||three" },
      { "12345678   \nnext", 8, "12345678|next" },
    })
  end)

  it("never splits a number or an address that fits a line, and loses nothing", function()
    local cells = require("frontpanel.support.cells")
    local WHOLE = {
      "192.168.1.123",
      "10.0.0.0/24",
      "-12.5",
      "1,234,567",
      "2026-12-23",
      "10:08:59",
      "fe80::1ff:fe23",
      "AA-BB-CC-DD-EE-FF",
      "my-router.lan",
      "ann-lee@mail.org",
    }
    local BEFORE = { " ", " (", " ip=", " on<A0>", " Wi-Fi " }
    local AFTER = { "", ",", ").", "<A0>up" }
    for seed = 1, 2000 do
      local random = panel.random(seed)
      local whole = random(WHOLE)
      local width = #whole + random(8) - 1
      local text = ("x"):rep(random(20)) .. random(BEFORE) .. whole .. random(AFTER) .. " end"
      local lines = cells.wrap(cells.with_breaks(decode(text)), width)
      for i, line in ipairs(lines) do
        assert.is_true(cells.count(line) <= width, text)
        lines[i] = cells.to_text(line)
      end
      assert.matches(whole, table.concat(lines, "|"), 1, true, "width " .. width)
      assert.equal((text:gsub("<A0>", ""):gsub(" ", "")), (table.concat(lines):gsub(" ", "")))
    end
  end)

  it("is the same in a text view and a notice", function()
    stage(ui.textview({ text = "Wi-Fi-Zugangspunkt" })).shows("Wi-Fi-|Zugangspunkt")
    local on = stage()
    on.app:notify("Wi-Fi-Zugangspunkt")
    assert.equal("     Wi-Fi-|  Zugangspunkt", on.step())
  end)
end)
