-- Switches between a test board's spare lines, and the log of what is done to those lines.
local shell = require("spec.support.shell")

local switch = assert(package.loadlib(os.getenv("FP_BUILD") .. "/preload.so", "wires_switch"))

return function(bench)
  local self, log, names = {}, shell.write(bench.folder .. "/wires.log", ""), {}
  local numbers = { ground = -1 }
  for name, place in pairs(bench.places) do
    numbers[name] = 32 * place[1] + place[2]
    names[numbers[name]] = name
  end

  -- Closes these switches, each a pair of names, and opens all others.
  function self.close(switches)
    local lines = {}
    for i, pair in ipairs(switches) do
      lines[i] = numbers[pair[1]] .. " " .. numbers[pair[2]]
    end
    shell.write(bench.folder .. "/switches", table.concat(lines, "\n"))
    switch()
  end

  -- Each has a time, a line's name, and what happened: low, high, free, read or fight.
  function self.events()
    local events = {}
    for time, number, what in shell.read(log):gmatch("(%S+) (%d+) (%a+)\n") do
      table.insert(events, { time = tonumber(time), line = names[tonumber(number)], what = what })
    end
    return events
  end

  function self.count(what)
    return select(2, shell.read(log):gsub(" " .. what .. "\n", ""))
  end

  return self
end
