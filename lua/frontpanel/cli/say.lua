-- Prints one line at once. Names in it may come from anywhere, so it is made plain first.
local problem = require("frontpanel.problem")

---@param format string
---@param ... any
return function(format, ...)
  io.stdout:write(problem.plain(format:format(...)), "\n")
  io.stdout:flush()
end
