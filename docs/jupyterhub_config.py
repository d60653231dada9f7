"""A hub for one class on one Linux machine: `sudo jupyterhub -f jupyterhub_config.py`."""

c = get_config()  # noqa: F821

# Each is an account on this machine, and logs in with its password.
c.Authenticator.allowed_users = {"student1", "student2"}

# Behind your institution's HTTPS proxy, since passwords must not travel in the clear.
c.JupyterHub.bind_url = "http://127.0.0.1:8000"

# Lessons that a student lacks are copied at each start. Nothing of theirs is overwritten.
copy = "mortlab start ~/mortlab --copy-only --no-solutions"
c.Spawner.cmd = ["sh", "-c", f'{copy} && exec jupyterhub-singleuser "$@"', "sh"]
c.Spawner.notebook_dir = "~/mortlab"
c.Spawner.default_url = "/lab/tree/00_start_here.ipynb"
c.Spawner.http_timeout = 120
c.Spawner.args = [
    "--ContentsManager.pre_save_hook=mortlab.workbook.launch.keep_pictures",
    "--MappingKernelManager.cull_idle_timeout=3600",  # a closed lesson's kernel still takes memory
]
