"""A redis-server with TLS, whose certificate a private authority has signed."""

import datetime as dt
import ipaddress
import shutil

import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat

needs_redis = pytest.mark.skipif(not shutil.which("redis-server"), reason="redis-server is not installed")

_SIGNS_CERTIFICATES = x509.KeyUsage(
    digital_signature=False,
    content_commitment=False,
    key_encipherment=False,
    data_encipherment=False,
    key_agreement=False,
    key_cert_sign=True,
    crl_sign=False,
    encipher_only=False,
    decipher_only=False,
)


def _name(text):
    return x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, text)])


class Authority:
    """Writes its own certificate, and a server's for 127.0.0.1 and no other name."""

    def __init__(self, folder):
        self.file = folder / "authority.pem"
        self.server_file = folder / "server.pem"
        self._key = ec.generate_private_key(ec.SECP256R1())
        self._name = _name("Test authority")
        may_sign = x509.BasicConstraints(ca=True, path_length=0)
        self.file.write_bytes(self._sign(self._name, self._key, may_sign, _SIGNS_CERTIFICATES))

        key = ec.generate_private_key(ec.SECP256R1())
        address = x509.SubjectAlternativeName([x509.IPAddress(ipaddress.ip_address("127.0.0.1"))])
        private = key.private_bytes(Encoding.PEM, PrivateFormat.PKCS8, NoEncryption())
        self.server_file.write_bytes(self._sign(_name("Test server"), key, address) + private)

    def _sign(self, subject, key, *extensions):
        now = dt.datetime.now(dt.UTC)
        certificate = x509.CertificateBuilder(
            issuer_name=self._name,
            subject_name=subject,
            public_key=key.public_key(),
            serial_number=x509.random_serial_number(),
            not_valid_before=now - dt.timedelta(days=1),
            not_valid_after=now + dt.timedelta(days=1),
        )
        for extension in extensions:
            certificate = certificate.add_extension(extension, critical=True)
        # Python 3.13 insists on these.
        for identifier in (
            x509.SubjectKeyIdentifier.from_public_key(key.public_key()),
            x509.AuthorityKeyIdentifier.from_issuer_public_key(self._key.public_key()),
        ):
            certificate = certificate.add_extension(identifier, critical=False)
        return certificate.sign(self._key, hashes.SHA256()).public_bytes(Encoding.PEM)


def redis_command(authority, tls_port, plain_port=0):
    """Returns the command that starts a server which stores nothing. A port of 0 is not listened on."""
    options = {
        "--bind": "127.0.0.1",
        "--save": "",
        "--dir": authority.file.parent,
        "--port": plain_port,
        "--tls-port": tls_port,
        "--tls-auth-clients": "no",
        "--tls-cert-file": authority.server_file,
        "--tls-key-file": authority.server_file,
    }
    command = ["redis-server"]
    for name, value in options.items():
        command += [name, value]
    return command
