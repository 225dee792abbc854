local BITS = require("frontpanel.sim").BITS
local board = require("spec.support.board")
local fp = require("frontpanel")
local panel = require("spec.support.panel")
local shell = require("spec.support.shell")

local PROGRAM = [[
  local lcd = assert(fp.open(%q))
  local app = require("frontpanel.ui").app(lcd)
  local function kill(name)
    io.popen("kill -" .. name .. " $PPID"):close()
  end
  local function be_busy(seconds)
    io.popen("sleep " .. seconds):close()
  end
  app:every(0.01, function()
    %s
  end)
  app:run()
  print("clean")
]]

local function run(callback)
  return shell.run("timeout -s KILL 10 " .. shell.lua_line(PROGRAM:format(panel.PINS, callback)))
end

describe("a second signal", function()
  local bench
  before_each(function()
    bench = board(panel.PINS)
  end)

  it("ends a callback that loops under pcall in a coroutine", function()
    local ended = run([[
      kill("INT") be_busy(0.6) kill("INT")
      coroutine.wrap(function() while true do pcall(function() while true do end end) end end)()
    ]])
    assert.equal(130, ended.status)
  end)

  it("ends a callback that is stuck in C, even if it follows the first at once", function()
    assert.equal(143, run('kill("TERM") kill("TERM") be_busy(5)').status)
  end)

  it("that only repeats the first leaves the stop clean", function()
    local ended = run('kill("TERM") kill("TERM")')
    assert.same({ 0, "clean\n" }, { ended.status, ended.out })
  end)

  it("in the middle of a write leaves the strobe idle", function()
    local ended = run([[
      kill("TERM") be_busy(0.6)
      require("native").setenv("FP_SIGNAL_AT_STROBE", "1")
      lcd:write("x")
    ]])
    assert.equal(143, ended.status)
    assert.equal(0, math.floor(bench.look()._panel:state().levels / BITS.e) % 2)
    assert(fp.open(panel.PINS)):write("next"):close()
    panel.shows("next", bench.look())
  end)
end)
