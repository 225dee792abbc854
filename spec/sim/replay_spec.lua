local panel = require("spec.support.panel")
local shell = require("spec.support.shell")

local function rows_of(output)
  local rows = {}
  for row in output:gmatch("|([^\n]-) *|\n") do
    rows[#rows + 1] = row
  end
  return (table.concat(rows, "|"):gsub("|+$", ""))
end

local function trace(given)
  local path = shell.path("trace.vcd")
  panel.open(given, { trace = path }):write("Łódź\n21°C"):close()
  return path
end

describe("frontpanel replay", function()
  for _, wiring in ipairs(panel.EVERY_BUS) do
    it("plays our own trace: " .. wiring, function()
      local model, layout = wiring:match("model=%S+"), wiring:match("layout=%S+")
      local run = shell.frontpanel("replay", trace(wiring), "sim_khz=190", model or layout)
      assert.equal("Łódź|21°C", rows_of(run.out), run.err)
      assert.matches("no violations", run.out)
    end)
  end

  it("finds channels in any case and usual spelling, or by option", function()
    local text = shell.read(trace(""))
    local spelt =
      text:gsub(" d(%d) ", " DB%1 "):gsub(" e %$end", " LCD_EN $end"):gsub(" rs ", " Rs ")
    assert.equal("Łódź|21°C", rows_of(shell.frontpanel("replay", shell.file(spelt)).out))
    local utf16 = "\255\254" .. text:gsub(".", "%0\0")
    assert.equal("Łódź|21°C", rows_of(shell.frontpanel("replay", shell.file(utf16)).out))
    local numbered = text
      :gsub(" d(%d) ", function(bit)
        return " D" .. tonumber(bit) - 4 .. " "
      end)
      :gsub(" e %$end", " D4 $end")
      :gsub(" rs ", " D5 ")
    local path = shell.file(numbered)
    assert.matches("name them, as in e=D1", shell.frontpanel("replay", path).err)
    local run =
      shell.frontpanel("replay", path, "d4=d0", "d5=d1", "d6=d2", "d7=d3", "e=d4", "rs=d5")
    assert.equal("Łódź|21°C", rows_of(run.out), run.err)
  end)

  it("groups violations, and allows for the sample rate", function()
    local hasty = shell.read(trace("")):gsub("1 ns", "100 ps")
    assert.matches(
      "\nshort%-pulse x%d%d+, first at",
      shell.frontpanel("replay", shell.file(hasty)).out
    )
    local coarse = "$comment Acquisition with 6/8 channels at 1 MHz $end\n" .. hasty
    assert.not_matches("short-pulse", shell.frontpanel("replay", shell.file(coarse)).out, 1, true)
  end)

  it("names the file, the line and the cause of a bad capture", function()
    local path = shell.file(shell.read(trace("")):gsub("\n#0\n", "\n#9 ?"), "bad.vcd")
    local run = shell.frontpanel("replay", path)
    assert.equal(1, run.status)
    assert.matches("bad.vcd: line 12: '%?0e' is no change", run.err)
    assert.matches("no VCD file", shell.frontpanel("replay", shell.file("Dear sir,\nhello\n")).err)
    assert.matches("over 64 MiB", shell.frontpanel("replay", "/dev/zero").err)
  end)
end)

-- Public-domain captures from sigrok-dumps (display/hd44780), converted to VCD.
describe("captures of real panels", function()
  local folder = os.getenv("FP_CAPTURES") or "../shared/captures"
  local CASES = {
    blink = { "hello, world!", "display on, cursor block" },
    power = { "hello, world!", "display off" },
    scroll = { "d!", "shifted left by 11" },
    customcharacter = { "I ♥ Arduino! ①|    ③", "glyph 0: 00 0A 1F 1F 1F 0E 04 00" },
    test_204 = {
      "0123456789!'\"$%&/()=|abcdefghijklmnopqrst|uvwxyzABCDEFGHIJKLMN|OPQRSTUVWXYZ,;.:-_+*",
      "display on",
      "size=20x4",
    },
    ["reset-init-hello"] = { "Hello LCD|00unter 0x0", "no address 0x28; taken as 0x40" },
  }
  for name, case in pairs(CASES) do
    local path = folder .. "/" .. name .. ".vcd"
    local spec = shell.read(path) and it or pending
    spec("replay " .. name, function()
      local run = shell.frontpanel("replay", path, case[3])
      assert.equal(case[1], rows_of(run.out))
      assert.matches(case[2], run.out, 1, true)
      assert.not_matches("short-", run.out, 1, true)
    end)
  end
end)
