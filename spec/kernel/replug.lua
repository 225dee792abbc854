-- Chips that are unplugged under a running app. guest.lua calls this with its own functions.
-- Linux 6.1 never reuses the number of a chip that went while in use, so the test board tries that.
local chips = require("chips")
local fp = require("frontpanel")
local ui = require("frontpanel.ui")

local WIRING = "rs=USB0 e=USB1 d4=USB4 d5=USB5 d6=USB6 d7=USB7"

return function(spec, shows)
  spec("an app finds its chip under a new number, and leaves another chip alone", function()
    local first, now, errors = chips.add("dongle", "USB"), 0, {}
    local lcd = assert(fp.open(WIRING:gsub("USB", "") .. " chip=" .. first.name))
    local app = ui.app(lcd, {
      on_error = function(message)
        errors[#errors + 1] = message
      end,
    })
    local function pass(seconds)
      local ends = now + seconds
      while now < ends do
        now = now + app:step(now)
      end
    end
    app:show(ui.label({ text = "Łódź" }))
    pass(1)
    chips.remove("dongle")
    pass(60)
    assert(#errors == 1 and errors[1]:find("the GPIO chip is gone"), table.concat(errors, "; "))

    chips.add("stranger", "OTHER")
    local stranger = chips.record((WIRING:gsub("USB", "OTHER")))
    pass(10)
    assert(stranger()._panel:state().now_ns == chips.record(WIRING)()._panel:state().now_ns)

    assert(chips.add("dongle", "USB").name ~= first.name)
    local replay = chips.record(WIRING)
    pass(3)
    shows("Łódź", replay())

    -- Unplugged and back between two calls, while the old lines are still held.
    chips.remove("dongle")
    chips.add("dongle", "USB")
    replay = chips.record(WIRING)
    lcd:line(2, "again")
    shows("Łódź|again", replay())
    app:close()
    lcd:close()
  end)
  pcall(chips.remove, "dongle")
  pcall(chips.remove, "stranger")
end
