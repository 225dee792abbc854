-- The boards' figures: each frame beside the least time that its wire allows, and the idle plate.
-- bench.lua calls it with its `report`. Alone: spec/in-place build/5.4 lua5.4 spec/bench/boards.lua
local board = require("spec.support.board")
local core = require("frontpanel.core")
local fp = require("frontpanel")
local panel = require("spec.support.panel")
local shell = require("spec.support.shell")
local ui = require("frontpanel.ui")
local workload = require("spec.bench.workload")

local RUNS, IDLE_SECONDS, FRAME_LIMIT = 51, 35, 1.15
-- In I2C clocks: a byte with its acknowledgement; a start, an address and a stop.
local BYTE, MESSAGE = 9, 11
local TIMER_SLACK = "/proc/self/timerslack_ns"

-- Each of these gives the least microseconds for a frame. A 20x4's memory is one ring of 80 cells,
-- and each row of a 16x2 needs an address.

-- A character is E high and low for each nibble. The controller works during the next one's first.
local function on_expander(khz, exec_us)
  local byte_us = BYTE * 1000 / khz
  return 80 * (3 * byte_us + math.max(byte_us, exec_us))
end

-- Bytes go in a run, or each behind a control byte, or each in a message: the closest of those
-- that leaves the controller its time.
local function on_native(khz, exec_us)
  local clock_us = 1000 / khz
  if BYTE * clock_us >= exec_us then
    return 2 * (MESSAGE + (3 + 16) * BYTE) * clock_us
  elseif 2 * BYTE * clock_us >= exec_us then
    return 2 * (MESSAGE + 17 * 2 * BYTE) * clock_us
  end
  return 2 * 17 * (MESSAGE + 2 * BYTE) * clock_us
end

-- A start byte and a character, and the 10 us for which the kernel keeps the select line inactive.
local function on_spi(khz)
  return 80 * (16 * 1000 / khz + 10)
end

local CASES = {}
for _, khz in ipairs({ 100, 400 }) do
  for _, case in ipairs({
    { "MCP23008 20x4", "size=20x4 backpack=adafruit", on_expander(khz, 62) },
    { "MCP23017 20x4", "size=20x4 backpack=adafruit-plate", on_expander(khz, 62) },
    { "AiP31068 16x2", "model=grove-rgb", on_native(khz, 62) },
    { "ST7032 16x2", "model=st7032", on_native(khz, 29) },
    { "US2066 16x2", "model=us2066", on_native(khz, 40) },
  }) do
    local wiring = ("%s i2c=1 i2c_khz=%d"):format(case[2], khz)
    table.insert(CASES, { ("%s, %d kHz"):format(case[1], khz), wiring, case[3] })
  end
end
table.insert(CASES, { "SPI 20x4, 500 kHz", "model=pt6314 size=20x4 spi=0.0", on_spi(500) })

local function median_frame(lcd, microseconds)
  local samples = {}
  for number = 1, RUNS do
    local began = microseconds()
    workload.full_frame(lcd, number)
    samples[number] = microseconds() - began
  end
  return workload.median(samples)
end

-- All that the driver sends and waits for, on the simulator's clock.
local function on_the_wire(wiring)
  local lcd = panel.open(wiring)
  local took = median_frame(lcd, function()
    return lcd.sim._panel:state().now_ns / 1000
  end)
  assert(#lcd.sim:violations() == 0, wiring)
  return took
end

-- The same in real time, where each transfer also waits for this machine to wake the process. The
-- board sleeps through a transfer, and the kernel's usual slack would add 50 us to each.
local function on_the_board(wiring)
  local bench = board(wiring)
  local lcd = assert(fp.open(wiring))
  shell.write(TIMER_SLACK, "1")
  local took = median_frame(lcd, function()
    return core.now() * 1e6
  end)
  shell.write(TIMER_SLACK, "0") -- the default again
  lcd:close()
  assert(#bench.look():violations() == 0, wiring)
  return took
end

local function idle_plate_share()
  local wiring = "i2c=1 i2c_khz=100 backpack=adafruit-plate"
  local bench = board(wiring)
  local lcd = assert(fp.open(wiring))
  local app = ui.app(lcd, { on_error = error }):show(ui.label({ text = "waiting" }))
  app:after(IDLE_SECONDS, app.stop)
  app:step()
  local cpu, wire_ns = os.clock(), bench.look()._panel:state().i2c_ns
  app:run()
  local share = 100 * (os.clock() - cpu) / IDLE_SECONDS
  local bus_share = (bench.look()._panel:state().i2c_ns - wire_ns) / 1e7 / IDLE_SECONDS
  app:close()
  lcd:close()
  return share, bus_share
end

local function measure(report)
  for _, case in ipairs(CASES) do
    local name, wiring, least = case[1], case[2], case[3]
    local took = on_the_wire(wiring)
    local work = ("%s: %.2f ms, against %.2f"):format(name, took / 1000, least / 1000)
    report(work, took / least, "x", FRAME_LIMIT)
    report("  in real time, on the test board", on_the_board(wiring) / least, "x")
  end
  local share, bus_share = idle_plate_share()
  report("A plate that waits for buttons: share of a core", share, "%", 1)
  report("  and of its bus, at 100 kHz", bus_share, "%")
end

if ... ~= "spec.bench.boards" then
  measure(function(work, value, unit, limit)
    local verdict = not limit and "" or value <= limit and "holds" or "MISSED"
    print(("%-52s %9.3f %-2s %s"):format(work, value, unit, verdict))
  end)
end

return measure
