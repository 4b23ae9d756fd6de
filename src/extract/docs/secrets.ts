const TEMPLATE = /[._-](example|sample|template|tmpl|tpl|dist|defaults?|schema)(\.|$)/;
/** Code and manuals about secrets, such as `.env.d.ts`, hold none. */
const ABOUT_SECRETS = /\.(pub|md|rst|html|[cm]?[jt]s)$/;
const BACKUP = /(~|\.(bak|backup|old|orig|save|swp))+$/;

const SECRET_NAMES = [
  /^\.env([._-].*)?$|\.env$|^\.(envrc|flaskenv|dev\.vars)$/,
  /^id_(rsa|dsa|ecdsa|ed25519|xmss)([._-].*)?$|^ssh_host_\w+_key$/,
  /\.(pem|key|p8|p12|pfx|pkcs8|pkcs12|ppk|jks|keystore|keytab|kdbx?|keychain(-db)?|keyring|kwl|ovpn)$/,
  /^[._]netrc$|^\.(npmrc|yarnrc\.yml|pypirc|pgpass|my\.cnf|mylogin\.cnf|authinfo|s3cfg|boto|dockercfg|msmtprc)$/,
  /^\.(git-credentials|vault-token|vault[_-]pass(word)?(\.txt)?|terraformrc|smbcredentials|fetchmailrc)$/,
  /^\.?(htpasswd|htdigest)$|^(pgpass\.conf|wp-config\.php|kubeconfig|logins\.json|key[34]\.db|login data)$/,
  /^\.?(credentials|secrets?)(\.(json|ya?ml|toml|ini|xml|csv|cfg|conf|properties|tfrc\.json))?$/,
  /^(client_secret|service[_-]?account).*\.json$|^application_default_credentials\.json$|_accesskeys\.csv$/,
  /\.(tfstate|tfvars|tfvars\.json|kubeconfig)$/,
];

const SECRET_PLACES = [
  /(^|\/)\.(gnupg|password-store|secrets)\/|(^|\/)\.aws\/(sso|cli)\/cache\/|(^|\/)\.config\/gcloud\//,
  /(^|\/)\.ssh\/(?!(config|known_hosts|authorized_keys)$)/,
  /(^|\/)(\.docker\/config\.json|\.kube\/config|gh\/hosts\.yml|rclone\.conf|\.m2\/settings(-security)?\.xml)$/,
  /(^|\/)(etc\/g?shadow-?|\.?composer\/auth\.json|containers\/auth\.json|\.?huggingface\/token|\.azure\/.*token.*)$/,
];

/** Whether a path, with `/` between its parts, names a file whose contents must stay out of the index. */
export function isSecretPath(path: string): boolean {
  const lower = path.toLowerCase();
  const name = lower.slice(lower.lastIndexOf('/') + 1).replace(BACKUP, '');
  if (SECRET_PLACES.some((place) => place.test(lower))) return !name.endsWith('.pub');
  return SECRET_NAMES.some((secret) => secret.test(name)) && !TEMPLATE.test(name) && !ABOUT_SECRETS.test(name);
}
