-- One session on a 4-bit bus, which specs write out in other programs' formats.
local panel = require("spec.support.panel")
local shell = require("spec.support.shell")

local capture = { SIGNALS = { "rs", "e", "d4", "d5", "d6", "d7" } }

-- Each has `ns`, and "0" or "1" for every signal.
function capture.moments()
  local path = shell.path("trace.vcd")
  panel.open("", { trace = path }):write("Hi there"):close()
  local header, body = shell.read(path):match("(.*)%$enddefinitions %$end(.*)")
  local moments, now = {}, {}
  for word in body:gmatch("%S+") do
    if word:find("^#") then
      now = setmetatable({ ns = tonumber(word:sub(2)) }, { __index = now })
      moments[#moments + 1] = now
    else
      now[header:match(" 1 " .. word:sub(2) .. " (%S+)")] = word:sub(1, 1)
    end
  end
  return moments
end

-- A header, and then the template for each moment, with {rs} and the like filled in.
-- {time} is whatever time(nanoseconds) gives.
function capture.write(header, template, time)
  local lines = { header }
  for _, moment in ipairs(capture.moments()) do
    moment.time = time and time(moment.ns) or ("%d"):format(moment.ns)
    lines[#lines + 1] = template:gsub("{(%w+)}", moment)
  end
  return table.concat(lines, "\n") .. "\n"
end

function capture.replay(text, ...)
  return shell.frontpanel("replay", shell.file(text), ...)
end

function capture.plays(text, ...)
  local run = capture.replay(text, ...)
  assert(run.out:find("|Hi there        |", 1, true), run.out .. run.err)
  assert(run.out:find("no violations", 1, true), run.out)
end

function capture.refused(words, text, ...)
  local run = capture.replay(text, ...)
  assert(run.status == 1 and run.err:find(words, 1, true), run.out .. run.err)
end

return capture
