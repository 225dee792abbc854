-- Loaded before the specs.
local shell = require("spec.support.shell")

require("busted").subscribe({ "test", "end" }, function()
  shell.isolate()
  collectgarbage()
  return nil, true
end)
