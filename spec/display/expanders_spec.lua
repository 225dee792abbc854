local core = require("frontpanel.core")
local fp = require("frontpanel")
local panel = require("spec.support.panel")

local PLATE = panel.BUSES.mcp23017

describe("an MCP230xx board", function()
  -- The simulator takes a named board's pins from the driver's table, so they are spelt out here.
  for name, pins in pairs({
    adafruit = "expander=mcp23008 backpack=0,rs,e,d4,d5,d6,d7,backlight",
    ["adafruit-plate"] = "expander=mcp23017 backpack=ok,right,down,up,left,in,!red,!green,"
      .. "!blue,d7,d6,d5,d4,e,rw,rs",
  }) do
    it(name .. " has the pins of its schematic", function()
      local sim = panel.open(pins):close().sim
      local lcd = panel.open({ backpack = name, sim = sim, color = "blue" }):write("pins")
      panel.shows("pins", sim)
      assert.equal(name ~= "adafruit" and "#0000ff" or nil, sim:state().color)
      assert.equal(0, lcd:backlight(false).sim:state().brightness)
    end)
  end

  it("opens whatever another program left in its registers", function()
    for _, wiring in ipairs({ PLATE, "backpack=adafruit" }) do
      for n = 1, 200 do
        -- After a power cut the pointer steps, so a run is strewn over all the registers.
        local lcd = panel.open(wiring)
        lcd.sim:power_cycle()
        lcd:raw(string.char(n + 32, 255 - n):rep(n % 16 + 1)):close()
        local again = panel.open(wiring, { sim = lcd.sim }):write("again")
        assert.equal("again", panel.text(lcd.sim))
        assert.equal(0, core.read_buttons(again))
      end
    end
  end)

  it("opens with its buttons held, and never drives against them", function()
    local sim = panel.open(PLATE).sim
    sim:power_cycle()
    sim:hold("ok", "left")
    local lcd = panel.open(PLATE .. " read=true", { sim = sim }):write("held")
    assert.is_true(lcd:verify())
    assert.equal(0x11, core.read_buttons(lcd))
    panel.shows("held", sim)
  end)

  it("takes no power cut for a press, and is repaired by the next call", function()
    for _, wiring in ipairs({ PLATE, "expander=mcp23008 backpack=ok,rs,e,d4,d5,d6,d7,0" }) do
      local lcd = panel.open(wiring):write("back")
      lcd.sim:power_cycle()
      assert.is_nil(core.read_buttons(lcd))
      panel.shows("back", lcd:write("").sim)
      assert.equal(0, core.read_buttons(lcd))
    end
  end)

  for wiring, words in pairs({
    ["expander=mcp23008 backpack=adafruit-plate"] = "add expander=mcp23017",
    ["expander=pcf8574 backpack=adafruit-plate"] = "add expander=mcp23017",
    ["expander=mcp23017 backpack=rs,e,0,0,0,0,0,0,d4,d5,d6,d7,0,0,0,0"] = "on port B; move d4",
    ["backpack=rs,e,d4,d5,d6,d7,red,!green"] = "mend the ! of green",
    ["backpack=rs,e,d4,d5,d6,d7,ok,0"] = "set expander",
    ["expander=mcp23009"] = "mcp23008",
    ["model=MCP23017"] = "backpack=adafruit-plate",
    ["backpack=adafruit read=true"] = "read=true needs rw",
    ["backpack=adafruit-plate backlight_red=5"] = "switches its own lamp",
  }) do
    it("refuses " .. wiring, function()
      panel.raises(words, fp.open, "sim=true i2c=1 " .. wiring)
    end)
  end
end)
