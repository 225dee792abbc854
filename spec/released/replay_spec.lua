-- docs/command.md: replay, and with it the names of the simulator's rules.
local rig = require("spec.released.rig")
local shell = require("spec.support.shell")

local function replay(vcd, ...)
  return rig.succeeded(shell.frontpanel("replay", shell.file(vcd, "capture.vcd"), ...))
end

-- Each step is a time in nanoseconds, and the channels that are high from then on.
local function capture(channels, steps)
  local lines = { "$comment Acquisition with 8/8 channels at 1 GHz $end", "$timescale 1 ns $end" }
  for name in channels:gmatch("%S+") do
    lines[#lines + 1] = ("$var wire 1 %s %s $end"):format(name, name)
  end
  lines[#lines + 1] = "$enddefinitions $end"
  for time, high in steps:gmatch("(%d+):([^,]*)") do
    lines[#lines + 1] = "#" .. time
    for name in channels:gmatch("%S+") do
      local is_high = (high .. " "):find(" " .. name .. " ", 1, true)
      lines[#lines + 1] = (is_high and "1" or "0") .. name
    end
  end
  return table.concat(lines, "\n") .. "\n"
end

local function traced(options, work)
  local path = shell.path("trace.vcd")
  work(rig.open(options .. " trace=" .. path)):close()
  return shell.read(path)
end

describe("released: replay", function()
  local TRACE = shell.read(rig.stored("trace.vcd"))

  it("prints the screen, the modes and the glyphs of a trace that the release wrote", function()
    local out = replay(TRACE, "size=8x2", "sim_khz=190")
    for _, part in ipairs({ "|ż       |\n|ok      |", "cursor", "glyph", "no violations" }) do
      rig.contains(part, out)
    end
  end)

  it("finds channels by name in any case, or by option", function()
    local usual = TRACE:gsub(" d(%d) ", " DB%1 "):gsub(" e %$end", " En $end"):gsub(" rs ", " RS ")
    rig.contains("|ok ", replay(usual))
    local unnamed = TRACE:gsub(" e %$end", " CH1 $end"):gsub(" rs ", " CH0 ")
    rig.contains("|ok ", replay(unnamed, "e=CH1", "rs=CH0"))
  end)

  it("takes a model and a layout", function()
    local vcd = traced("model=20t202da5eb layout=lcdproc", function(lcd)
      return lcd:write("two wires")
    end)
    rig.contains("|two wires ", replay(vcd, "model=20t202da5eb", "layout=lcdproc"))
  end)

  it("takes the fastest oscillator, unless sim_khz is given", function()
    local vcd = traced("exec_us=38", function(lcd)
      return lcd:write("hasty")
    end)
    assert.not_matches("write-while-busy", replay(vcd), 1, true)
    rig.contains("write-while-busy", replay(vcd, "sim_khz=190"))
  end)

  local M68 = "rs rw e d4 d5 d6 d7"
  for rule, case in pairs({
    ["short-pulse"] = { M68, "0:, 1000: e, 1100:" },
    ["short-cycle"] = { M68, "0:, 1000: e, 1500:, 1600: e, 2100:" },
    ["address-setup"] = { M68, "0:, 1000: rs, 1010: rs e, 2000: rs" },
    ["address-hold"] = { M68, "0: rs, 1000: rs e, 2000: rs, 2002:" },
    ["data-setup"] = { M68, "0:, 1000: e, 1990: e d4, 2000: d4" },
    ["data-hold"] = { M68, "0: d4, 1000: e d4, 2000: d4, 2002:" },
    ["read-while-busy"] = {
      M68,
      "0: d7, 1000: e d7, 2000: d7, 3000: rs rw, 4000: rs rw e, 5000: rs rw",
    },
    contention = { M68 .. " e2", "0: rw, 1000: rw e e2, 2000: rw" },
    framing = { "stb sck sio", "0: stb sck, 1000: sck, 2000:, 3000: sck, 4000: sck stb" },
  }) do
    it("names the rule " .. rule, function()
      rig.contains(rule, replay(capture(case[1], case[2])))
    end)
  end

  it("names the rule bad-address", function()
    -- As after power-on: a Function Set for two lines, then the address 0x30, which two lines lack.
    local steps = "0: d5 d4 d3, 1000: d5 d4 d3 e, 2000: d5 d4 d3,"
      .. "9000000: d7 d5 d4, 9001000: d7 d5 d4 e, 9002000: d7 d5 d4"
    rig.contains("bad-address", replay(capture(M68 .. " d0 d1 d2 d3", steps)))
  end)
end)
