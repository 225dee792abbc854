-- verify reads only memory, so an app on a readable panel must send the modes again.
local panel = require("spec.support.panel")
local stage = require("spec.support.stage")
local ui = require("frontpanel.ui")

local STRAYS = {
  ["a shift"] = 0x18,
  ["display-off"] = 0x08,
  ["a cursor"] = 0x0F,
  ["autoscroll"] = 0x07,
  ["leftward entry"] = 0x04,
  ["an OLED's power-off"] = 0x13,
  ["a VFD's dimming"] = 0x2B,
  ["one-line mode"] = 0x20,
}

for _, wiring in ipairs({
  "",
  "i2c=1",
  "model=l4044",
  "model=ws0010",
  "model=noritake-cu",
  "model=de-vm13111",
  "model=20t202da1j " .. panel.BUSES.i80,
}) do
  describe("an app with read=true " .. wiring, function()
    local function still()
      return stage(ui.label({ text = "Łódź" }), wiring .. " read=true")
    end

    for name, byte in pairs(STRAYS) do
      it("undoes a stray instruction: " .. name, function()
        local on = still()
        local before = on.sim:state()
        on.sim:stray_command(byte)
        on.pass(31)
        assert.same(before, on.sim:state())
        assert.equal("Łódź", panel.text(on.sim))
      end)
    end

    it("neither rewrites nor blanks a sound panel, and counts no repair", function()
      local on = still()
      local cell, blankings = on.sim:cell(1, 1), on.sim._panel:state().blankings
      on.pass(95)
      assert.same(cell, on.sim:cell(1, 1))
      assert.equal(blankings, on.sim._panel:state().blankings)
      assert.equal(0, on.lcd:stats().repairs)
      on.shows("Łódź")
    end)
  end)
end
