local testing = require("frontpanel.testing")

local UNLOCK = "ok ok ok ok ok"

describe("the thermostat example", function()
  local path, clock

  local function start()
    return testing.start("examples/thermostat.lua", { arguments = { path } })
  end

  local function shown(panel)
    return table.concat(panel:rows(), "\n")
  end

  before_each(function()
    path, clock = os.tmpname(), "12:00"
    stub(os, "date", function()
      return clock
    end)
  end)
  after_each(function()
    os.date:revert() -- luacheck: ignore
    os.remove(path)
  end)

  it("heats by day, and lets the room cool by night", function()
    local panel = start():wait(50)
    assert.matches("^Room   20.0° ▲ *\nTarget 21.0°", shown(panel))
    clock = "22:00"
    assert.matches("^Room   19.0° *\nTarget 17.0°", shown(panel:wait(100)))
  end)

  it("opens its settings only to the right PIN", function()
    local panel = start()
    assert.matches("Wrong PIN", shown(panel:press("ok up ok ok ok ok")))
    assert.matches("Settings", shown(panel:wait(5):press(UNLOCK)))
  end)

  it("keeps a temperature and a new PIN over a restart", function()
    start():press(UNLOCK):press("ok up ok"):press("down down down down ok up ok ok ok ok")
    local panel = start()
    assert.matches("Target 21.5°", shown(panel))
    assert.matches("Wrong PIN", shown(panel:press(UNLOCK)))
    assert.matches("Settings", shown(panel:wait(5):press("ok up ok ok ok ok")))
  end)

  it("never lets the night be warmer than the day", function()
    clock = "03:00"
    assert.matches(
      "Target 21.0°",
      shown(start():press(UNLOCK):press("down ok"):turn(30):press("ok back"))
    )
  end)

  it("follows a day that goes on past midnight", function()
    local panel = start():press(UNLOCK):press("down down down ok up up up ok ok back")
    clock = "00:59"
    assert.matches("Target 21.0°", shown(panel:wait(1)))
    clock = "01:00"
    assert.matches("Target 17.0°", shown(panel:wait(1)))
  end)
end)
