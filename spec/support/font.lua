-- The drawings of data/font.txt, by character, as panel.dots gives them.
local font, strip = {}, {}
for line in io.lines("data/font.txt") do
  if line:find("^>") then
    strip = {}
    for character in line:sub(2):gmatch("%S+") do
      strip[#strip + 1] = character
    end
  elseif line:find("^  ") then
    local i = 0
    for row in line:gmatch("%S+") do
      i = i + 1
      font[strip[i]] = (font[strip[i]] and font[strip[i]] .. " " or "") .. row
    end
  end
end
return font
