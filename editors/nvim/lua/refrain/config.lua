-- The options, and the part of the client's configuration that setup() and vim.lsp.enable() share.
local drift = require('refrain.drift')
local failure = require('refrain.failure')
local filetypes = require('refrain.filetypes')
local fixes = require('refrain.fixes')
local known = require('refrain.known')
local stop = require('refrain.stop')

local M = {}

local uv = vim.uv or vim.loop

local defaults = {
  cmd = { 'refrain', 'lsp' },
  filetypes = vim.list_extend(vim.deepcopy(filetypes.prose), filetypes.code),
  settings = {},
}

---@type refrain.Options
M.options = defaults

---@param options refrain.Options
function M.set(options)
  for key, value in pairs(options) do
    if defaults[key] == nil then
      error(('refrain: setup() takes cmd, filetypes and settings, not %q'):format(key), 0)
    elseif type(value) ~= 'table' and not (key == 'cmd' and type(value) == 'string') then
      error(('refrain: %s must be a table, not a %s'):format(key, type(value)), 0)
    end
  end
  M.options = vim.tbl_extend('force', defaults, options)
  if type(M.options.cmd) == 'string' then
    M.options.cmd = { vim.fn.expand(M.options.cmd), 'lsp' }
  end
  -- Other servers' settings are written inside their section, so accept that too.
  M.options.settings = M.options.settings.refrain or M.options.settings
end

---Whether the buffer is a named file.
---@param buffer integer
---@return boolean
function M.is_file(buffer)
  local name = vim.api.nvim_buf_get_name(buffer)
  return vim.bo[buffer].buftype == '' and name ~= '' and not name:find('^%a[%w+.-]+://')
end

---Whether the buffer is the user's own text, and has no name yet.
---@param buffer integer
---@return boolean
function M.is_unnamed(buffer)
  return vim.api.nvim_buf_is_loaded(buffer) and vim.bo[buffer].buftype == '' and vim.api.nvim_buf_get_name(buffer) == ''
end

---The folder whose files `path` is compared with: its repository, else the outermost that has .refrain.toml, else the
---working directory if it holds the path. A home folder or a whole disk is never scanned unasked, and
---gives way to any .refrain.toml below it.
---@param path string
---@return string?
function M.root(path)
  local cwd, inside_cwd = vim.fn.getcwd(), false
  local dir, child, configured = path, nil, nil
  while dir ~= child do
    if configured and (dir == uv.os_homedir() or dir == vim.fn.fnamemodify(dir, ':h')) then
      return configured
    elseif uv.fs_stat(dir .. '/.git') then
      return dir
    elseif uv.fs_stat(dir .. '/.refrain.toml') then
      configured = dir
    end
    inside_cwd = inside_cwd or dir == cwd
    dir, child = vim.fn.fnamemodify(dir, ':h'), dir
  end
  if configured then
    return configured
  elseif inside_cwd and cwd ~= dir and cwd ~= uv.os_homedir() then
    return cwd
  end
end

---@param buffer integer
---@return string?
function M.root_of(buffer)
  return M.root(M.is_file(buffer) and vim.api.nvim_buf_get_name(buffer) or vim.fn.getcwd())
end

---A client's cmd on Neovim 0.11 and later: it runs the server, and has `failure` report its exit.
---@param dispatchers table
---@return table rpc
function M.spawn(dispatchers)
  return vim.lsp.rpc.start(M.options.cmd, failure.watch(dispatchers))
end

---@return table config for vim.lsp, without cmd and root_dir
function M.client()
  local navigation = require('refrain.navigation')
  local settings = next(M.options.settings) and M.options.settings or vim.empty_dict()
  return {
    name = 'refrain',
    settings = { refrain = settings },
    flags = { debounce_text_changes = 20 },
    before_init = function(params, config)
      stop.forget() -- `:lsp restart` stops a server, and then starts this one.
      if vim.fn.has('nvim-0.11') == 1 then
        -- So that the server can offer completion once the setting is turned on.
        params.capabilities.textDocument.completion.dynamicRegistration = true
      end
      params.initializationOptions = { plugin = true, settings = config.settings.refrain }
    end,
    on_init = function(client)
      navigation.restrict(client)
      fixes.watch(client)
      drift.watch()
      known.send(client)
      known.quieten(client)
    end,
    on_attach = navigation.ask,
    on_exit = stop.on_exit,
    handlers = {
      ['textDocument/publishDiagnostics'] = require('refrain.diagnostics').publish,
      ['refrain/findingsChanged'] = function(_, _, context)
        local client = vim.lsp.get_client_by_id(context.client_id)
        if client then
          drift.refresh(client)
        end
      end,
      ['refrain/status'] = function(_, status, context)
        local client = vim.lsp.get_client_by_id(context.client_id)
        if client then
          require('refrain.client').statuses[client.id] = status
          if status.state ~= 'indexing' then
            navigation.refresh(client)
          end
        end
      end,
    },
    commands = {
      [fixes.command] = fixes.finish,
      ['refrain.showCopies'] = function(command)
        require('refrain.quickfix').copies(command.arguments[1])
      end,
    },
  }
end

return M
