-- Text on the configured display, or on the simulator if there is none.
local fp = require("frontpanel")

local lcd = assert(fp.open({ size = "16x2" }))
lcd:line(1, "Hello, Łódź ♥", "center")
lcd:line(2, "21.5°C", "center")
