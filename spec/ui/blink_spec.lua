local stage = require("spec.support.stage")
local ui = require("frontpanel.ui")

describe("blink", function()
  it("shows any widget for half of each second, over what lies beneath", function()
    local alarm = ui.label({ text = "hot", col = 4, blink = true })
    local on = stage(ui.page({ ui.label({ text = "T: ok" }), alarm }))
    on.shows("T: hot")
    assert.same({ "T: ok", "T: hot" }, on.pass(1))
    alarm.blink = false
    assert.same({}, on.pass(3))
  end)
end)
