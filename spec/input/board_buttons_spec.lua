local board_buttons = require("frontpanel.input.board_buttons")
local core = require("frontpanel.core")
local panel = require("spec.support.panel")

local function plate()
  local on = { lcd = panel.open("backpack=adafruit-plate"), keys = {}, now = 0 }
  on.buttons = board_buttons(on.lcd, "adafruit-plate", "mcp23017", function(key)
    table.insert(on.keys, key)
  end)
  -- With a step only when one is asked for.
  function on.hold(seconds, ...)
    on.lcd.sim:hold(...)
    local last = on.now + seconds
    while on.buttons:due() <= last do
      on.buttons:step(on.buttons:due())
    end
    on.now = last
    return table.concat(on.keys, " ")
  end
  return on
end

describe("a plate's buttons", function()
  it("each give their key once", function()
    local on = plate()
    for _, name in ipairs({ "up", "down", "left", "right", "ok" }) do
      on.hold(0.06)
      on.hold(0.06, name)
    end
    assert.equal("up down left right ok", on.hold(0.06))
    assert.same({}, on.lcd.sim:violations())
  end)

  it("repeat and press long, as other buttons do", function()
    local on = plate()
    on.hold(0.1)
    assert.equal("down down", on.hold(0.6, "down"))
    assert.equal("down down long_ok", on.hold(1, "ok"))
  end)

  it("give no key for one that is held at the start, nor for a power cut", function()
    local on = plate()
    on.hold(1, "ok")
    on.hold(1)
    on.lcd.sim:power_cycle()
    assert.equal("", on.hold(1))
    on.lcd:write("")
    on.hold(0.1)
    assert.equal("up", on.hold(0.1, "up"))
  end)

  it("stop repeating when the board is lost", function()
    local on = plate()
    on.hold(0.1)
    on.hold(0.1, "up")
    on.lcd.sim:power_cycle()
    assert.equal("up", on.hold(5, "up"))
  end)

  it("end a sleep only by changing", function()
    local on, poller = plate(), assert(core.poller())
    on.buttons:step(core.now())
    local began = core.now()
    on.buttons:sleep(0.08, poller:fd())
    assert.is_true(core.now() - began >= 0.08)
    on.lcd.sim:hold("right")
    on.buttons:sleep(600, poller:fd())
    on.buttons:step(core.now())
    on.buttons:step(on.buttons:due())
    assert.same({ "right" }, on.keys)
  end)

  it("are not looked for on a board that has none", function()
    assert.is_nil(board_buttons(panel.open("backpack=adafruit"), "adafruit", "mcp23008", print))
  end)
end)
