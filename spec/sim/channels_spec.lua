local capture = require("spec.support.capture")

local BUS, BACKWARDS = "b{d7}{d6}{d5}{d4} v", "b{d4}{d5}{d6}{d7} v"

local function vcd(declarations, changes)
  local header = "$scope module top $end $var wire 1 r rs $end $var wire 1 e e $end %s"
    .. " $upscope $end $enddefinitions $end"
  return capture.write(header:format(declarations), "#{time} {rs}r {e}e " .. changes)
end

local function scope(name, declarations)
  return ("$scope module %s $end %s $upscope $end"):format(name, declarations)
end

local function lines(name, lowest)
  local format = "d%d=%s[%d]"
  return format:format(4, name, lowest),
    format:format(5, name, lowest + 1),
    format:format(6, name, lowest + 2),
    format:format(7, name, lowest + 3)
end

describe("a vector in a capture", function()
  for declared, case in pairs({
    ["8 v bus [7:0]"] = { "b{d7}{d6}{d5}{d4}0000 v", 4 },
    ["8 v bus[0:7]"] = { "b0000{d4}{d5}{d6}{d7} v", 4 },
    ["4 v BUS [7:4]"] = { BUS, 4 },
    ["4 v bus [1:-2]"] = { BUS, -2 },
    ["32 v bus"] = { "b{d7}{d6}{d5}{d4}x v", 1 },
  }) do
    it("has its bits named by index: " .. declared, function()
      capture.plays(vcd("$var wire " .. declared .. " $end", case[1]), lines("bus", case[2]))
    end)
  end

  it("that is named data has its lowest index on the lowest line", function()
    capture.plays(vcd("$var wire 4 v data [4:7] $end", BACKWARDS))
    capture.plays(vcd("$var wire 4 v lcd_db [3:0] $end", BUS))
  end)

  it("may be declared a bit at a time", function()
    local bits = ("4567"):gsub(".", "$var wire 1 %0 bus [%0] $end ")
    capture.plays(vcd(bits, "{d4}4 {d5}5 {d6}6 {d7}7"), lines("top.bus", 4))
  end)

  it("is not one line, and has no bits beyond its range", function()
    local text = vcd("$var wire 4 v bus [7:4] $end", BUS)
    capture.refused("'bus' has several bits; name one, as in d4=top.bus[4]", text, "d4=bus")
    capture.refused("no channel is named 'bus[3]'; there are rs, e, bus[7:4]", text, "d4=bus[3]")
    capture.refused("d4 and d5 are both", text, "d4=bus[4]", "d5=top.bus[4]")
  end)
end)

describe("two candidates for a signal", function()
  local DATA = "$var wire 4 v data $end "

  it("are both named, and a scope tells them apart", function()
    local other = scope("cpu", "$var wire 4 w data $end")
    local text = vcd(other .. " " .. scope("lcd", DATA), BUS .. " b1 w")
    capture.refused("d4 is ambiguous: it could be top.cpu.data[0] or top.lcd.data[0]", text)
    capture.refused("d4 is ambiguous", text, lines("data", 0))
    capture.plays(text, lines("lcd.data", 0))
  end)

  it("may have different names", function()
    local text = vcd(DATA .. "$var wire 1 n enable $end", BUS .. " 1n")
    capture.refused("top.e or top.enable; choose one, as in e=top.e", text)
    capture.plays(text, "e=top.e")
  end)

  it("are one signal if they always agree", function()
    local inner = scope("dut", "$var wire 1 e e $end $var wire 1 R rs $end")
    capture.plays(vcd(DATA .. inner, BUS .. " {rs}R"))
  end)
end)

describe("a capture's other channels", function()
  it("may be a test bench's clock, text and VHDL's levels", function()
    local others = "$var wire 1 c clk $end $var string 1 s state $end $var real 1 f rw $end"
    capture.plays(vcd("$var wire 4 v data $end " .. others, BUS .. " Uc sidle s r1 f"))
  end)

  it("may be the rest of an analyser's D0 to D7", function()
    local header = ("01234567"):gsub(".", "$var wire 1 %0 D%0 $end ") .. "$enddefinitions $end"
    local text = capture.write(header, "#{time} {rs}0 {e}1 12 13 {d4}4 {d5}5 {d6}6 {d7}7")
    capture.plays(text, "e=D1", "rs=D0")
  end)
end)
