-- gpio-sim has no switches between lines, so this sees how the rows are driven, but no key.
local chips = require("chips")
local fp = require("frontpanel")
local ui = require("frontpanel.ui")

local function count(events, wanted)
  return select(2, events:gsub(wanted, ""))
end

return function(spec, header, pins)
  spec("a keypad's rows go low in turn and never high, and rest until an interrupt", function()
    local lcd, heard = assert(fp.open(pins)), nil
    local app = ui.app(lcd, {
      keypad_rows = "GPIO0,GPIO1",
      keypad_cols = "GPIO12,GPIO13",
      keypad_keys = "1,2,3,4",
    })
    local function note(_, key)
      heard = key
    end
    app:show({ draw = function() end, key = note }):step()
    fp.sleep(0.3)
    local events = chips.listen()
    fp.sleep(0.3)
    local while_idle = events()
    header.pull(13, false)
    fp.sleep(0.3)
    header.pull(13, true)
    fp.sleep(0.3)
    local while_low = events()
    events = chips.listen()
    fp.sleep(0.3)
    local afterwards = events()
    app:step()
    app:close()
    lcd:close()
    assert(while_idle == "" and afterwards == "", while_idle .. afterwards)
    -- The trace has the level that was asked for, and then the direction that the kernel chose.
    local directions = while_low:gsub("GPIO%d set %d,", "")
    local scan = "GPIO0 in,GPIO1 in,GPIO13 get 0,GPIO0 out,GPIO0 in,GPIO1 out,GPIO1 in,"
      .. "GPIO0 out,GPIO1 out,"
    assert(count(directions, scan) >= 3, directions:sub(1, 400))
    assert(count(while_low, "set 1,") == count(while_low, "set 1,GPIO%d in,"), "a row went high")
    assert(not heard, "a column that is stuck gave a key")
  end)
end
