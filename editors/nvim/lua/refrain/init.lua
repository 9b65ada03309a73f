local M = {}

---@class refrain.Options
---@field cmd? string[]|string The server's command line, or just the path of the program.
---@field filetypes? string[] The filetypes to attach to.
---@field settings? table<string, any> Settings that override .refrain.toml, such as { minWords = 12 }.

---Attaches the server to the buffers that are open, and to those opened later.
---@param options? refrain.Options
function M.setup(options)
  require('refrain.config').set(options or {})
  require('refrain.server').enable()
end

return M
