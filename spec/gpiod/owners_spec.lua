local BITS = require("frontpanel.sim").BITS
local board = require("spec.support.board")
local core = require("frontpanel.core")
local fp = require("frontpanel")
local panel = require("spec.support.panel")
local shell = require("spec.support.shell")

describe("a second owner", function()
  for _, wiring in ipairs({ panel.PINS, "i2c=1", "i2c=1 model=st7032", "model=pt6314 spi=0.0" }) do
    it("is told who has the display, and leaves it untouched: " .. wiring, function()
      local bench = board(wiring)
      local first = assert(fp.open(wiring)):write("mine")
      local writes, pid = bench.field("writes"), shell.read("/proc/self/stat"):match("%d+")
      local second = shell.lua(("print(fp.open(%q))"):format(wiring))
      assert.matches("busy: frontpanel[" .. pid .. "] holds it", second.out, 1, true)
      assert.matches(core.errno.EBUSY .. "\n$", second.out)
      assert.is_nil((fp.open(wiring)))
      assert.equal(writes, bench.field("writes"))
      panel.shows("mine", bench.look())
      first:close()
    end)
  end
end)

describe("letting go", function()
  local WAYS = {
    close = "fp.open(...):write('stays'):close()",
    collection = "fp.open(...):write('stays')",
    ["an error in a <close> scope"] = _VERSION == "Lua 5.4"
        and [[
      collectgarbage("stop")
      pcall(function(wiring) local lcd <close> = fp.open(wiring):write("stays") error() end, ...)
    ]]
      or nil,
  }
  for way, code in pairs(WAYS) do
    it("by " .. way .. " leaves strobes idle, the text there and the lines free", function()
      local wiring = panel.BUSES.m68 .. " read=true"
      local bench = board(wiring)
      assert(loadfile(shell.file("local fp = require('frontpanel') " .. code)))(wiring)
      if way == "collection" then
        collectgarbage()
        collectgarbage()
      end
      local used = core.describe_chip("/dev/gpiochip0").lines[24 + 1].holder ~= nil
      collectgarbage("restart")
      assert.is_false(used)
      assert.is_true(bench.look()._panel:state().levels < BITS.e)
      panel.shows("stays", bench.look())
    end)
  end
end)

describe("a writer on real lines", function()
  for _, wiring in ipairs({ panel.PINS, panel.BUSES.m68 .. " read=true", "i2c=1" }) do
    it("that fails at any write is repaired by the next call: " .. wiring, function()
      local bench = board(wiring)
      local lcd, nth = assert(fp.open(wiring)), 0
      repeat
        nth = nth + 1
        bench.field("fail_in", nth)
        local passed = pcall(lcd.line, lcd, 1, nth % 2 == 0 and "ab" or "cd")
        bench.field("fail_in", 0)
        lcd:line(2, nth)
        assert.equal((nth % 2 == 0 and "ab|" or "cd|") .. nth, panel.text(bench.look()))
      until passed
      assert.is_true(nth > 1)
      lcd:close()
    end)
  end

  it("that is killed at any write is repaired by the next open", function()
    local bench, nth = board(panel.PINS), 0
    repeat
      nth = nth + 1
      bench.field("kill_in", nth)
      local run = shell.lua(("fp.open(%q):write('ab')"):format(panel.PINS .. " keep=true"))
      bench.field("kill_in", 0)
      assert(fp.open(panel.PINS .. " keep=true")):line(1, nth):line(2, "€"):close()
      assert.equal(nth .. "|€", panel.text(bench.look()))
    until run.status == 0
    assert.is_true(nth > 30)
  end)
end)
