local fp = require("frontpanel")
local panel = require("spec.support.panel")
local stage = require("spec.support.stage")
local ui = require("frontpanel.ui")

local function staged(options)
  return stage(ui.label({ text = "x" }), "model=pt6314 " .. options)
end

describe("the options for dimming", function()
  for written, seconds in pairs({
    ["2.5"] = 2.5,
    [".5"] = 0.5,
    ["2,5"] = 2.5,
    ["0x10"] = 16,
    ["30s"] = 30,
    ["'30 Seconds'"] = 30,
    ["500ms"] = 0.5,
    ["1.5m"] = 90,
    ["1h2min"] = 3720,
  }) do
    it("take the time " .. written, function()
      local on = staged("dim_after=" .. written)
      on.pass(seconds - 0.01)
      assert.equal(100, on.sim:state().brightness)
      on.pass(0.02)
      assert.equal(25, on.sim:state().brightness)
    end)
  end

  it("take off for never", function()
    for _, written in ipairs({ "off", "never", "false", "0s" }) do
      local on = staged("dim_after=" .. written)
      on.pass(600)
      assert.equal(100, on.sim:state().brightness)
    end
  end)

  it("take a percent sign", function()
    local on = staged("dim_after=1 dim_to=50%")
    on.pass(2)
    assert.equal(50, on.sim:state().brightness)
  end)

  it("refuse what is no time, or could be two", function()
    for _, written in ipairs({ "-1", "on", "5x", "1m30", "1,000", "1.2.3", "s", "99999d", "nan" }) do
      panel.raises("dim_after must be a time such as", fp.open, "dim_after=" .. written)
    end
    panel.raises("dim_to must be", fp.open, "dim_to=101%")
  end)
end)
