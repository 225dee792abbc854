-- Works a simulated panel's M68 pins by hand, apart from the driver.
local BITS = require("frontpanel.sim").BITS
local description = require("frontpanel.options.description")
local parse = require("frontpanel.options.parse")
local tables = require("frontpanel.support.tables")

local hand = {}

-- A panel that has just got power.
function hand.panel(given)
  return require("frontpanel.sim").new(
    description.make(tables.merge({ sim_khz = 190 }, parse.options(given)))
  )
end

function hand.strobe(sim, lines, rs, wait_ns)
  local levels = lines + (rs and BITS.rs or 0)
  sim._panel:drive(wait_ns or 1e7, levels)
  sim._panel:drive(1000, levels + BITS.e)
  sim._panel:drive(1000, levels)
end

function hand.nibbles(sim, ...)
  for _, nibble in ipairs({ ... }) do
    hand.strobe(sim, nibble * 16)
  end
end

return hand
